package dev.lockstep.tla.internal.other;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Configuration.Section;
import dev.lockstep.tla.internal.Imports;
import dev.lockstep.tla.internal.Jvms;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.ModuleText;
import dev.lockstep.tla.internal.ProverModules;
import dev.lockstep.tla.internal.Scratch;
import dev.lockstep.tla.internal.TlcOutcome;
import dev.lockstep.tla.internal.ToolPlaces;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.zip.ZipFile;

/** One run of the TLC in a jar of the user's. None of Lockstep's mends is in it. */
public final class OtherTlc {
  private final Path jar;
  private final Transcript transcript = new Transcript();

  /**
   * Takes a {@code tla2tools.jar}.
   *
   * @throws SpecException if it is none
   */
  public OtherTlc(Path jar) {
    this.jar = jar;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      if (zip.getEntry("tlc2/TLC.class") == null) {
        throw new SpecException(jar + " has no TLC in it; give a tla2tools.jar");
      }
    } catch (IOException e) {
      throw new SpecException(jar + (Files.exists(jar) ? " is not a jar" : ": no such file"));
    }
  }

  public Transcript transcript() {
    return transcript;
  }

  /**
   * Checks the model. {@code progress} hears the number of states, and ends the run by throwing.
   *
   * @throws SpecException if the model is faulty
   */
  public TlcOutcome check(Model model, LongConsumer progress) {
    // With the alias, TLC would not print the states.
    return run(model, model.name(), "", model.configuration().without(Section.ALIAS), progress);
  }

  /** Checks it within the states of a counterexample, with no reduction. */
  public TlcOutcome retrace(Model model, List<String> behaviour, LongConsumer progress) {
    Retracing retracing = new Retracing(model, behaviour);
    return run(model, Retracing.NAME, retracing.module(), retracing.config(), progress);
  }

  /** {@code text} is that of the root module, unless that is the model's own. */
  private TlcOutcome run(
      Model model, String root, String text, String config, LongConsumer progress) {
    Imports imports = new Imports(model);
    try (Scratch scratch = Scratch.create()) {
      Path spec = Files.createDirectory(scratch.path().resolve("spec"));
      Stage.spec(model, imports, spec);
      if (!text.isEmpty()) {
        Files.writeString(spec.resolve(root + ".tla"), text);
      }
      Files.writeString(spec.resolve(root + ".cfg"), config + "\n");
      Process process = command(model, root, scratch.path()).directory(spec.toFile()).start();
      int status = follow(process, progress);
      try {
        return transcript.outcome(status);
      } catch (SpecException e) {
        String said = String.valueOf(e.getMessage());
        throw new SpecException(
            "%s: %s%s (TLC %s)"
                .formatted(
                    model.module(),
                    ToolPlaces.inFiles(said, imports.files()),
                    ProverModules.hint(said, imports.standIns().keySet()),
                    transcript.version().isEmpty() ? "in " + jar : transcript.version()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run TLC: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new TlcOutcome.Unfinished(0, "interrupted");
    }
  }

  private ProcessBuilder command(Model model, String root, Path scratch) throws IOException {
    Path classes = scratch.resolve("classes");
    Stage.launcher(classes);
    List<Path> classPath = new ArrayList<>(List.of(jar, classes));
    model.libraries().stream().skip(1).forEach(classPath::add);
    // Workers that overtake each other can leave a cycle out of the graph.
    boolean alone =
        !model.configuration().names(Section.PROPERTY).isEmpty()
            || !model.configuration().names(Section.POSTCONDITION).isEmpty()
            || new Imports(model).files().values().stream().anyMatch(ModuleText::usesRegisters);
    int workers = alone ? 1 : Runtime.getRuntime().availableProcessors();
    return Jvms.command(
        classPath,
        scratch,
        List.of(
            "-Dfile.encoding=UTF-8",
            "-Dstdout.encoding=UTF-8",
            "-Duser.language=en",
            "-Duser.country=US",
            "-Dtlc2.tool.impl.Tool.cdot=" + new Imports(model).composesActions(),
            Launcher.class.getName(),
            "-tool",
            "-lncheck",
            "final",
            "-checkpoint",
            "0",
            "-workers",
            String.valueOf(workers),
            root));
  }

  /** Returns the exit status. */
  private int follow(Process process, LongConsumer progress) throws InterruptedException {
    CompletableFuture<?> heard = CompletableFuture.runAsync(() -> listen(process), OtherTlc::start);
    try {
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        progress.accept(transcript.states());
      }
      heard.join();
      return process.exitValue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }

  private static void start(Runnable work) {
    Thread thread = new Thread(work, "tlc-output");
    thread.setDaemon(true);
    thread.start();
  }

  private void listen(Process process) {
    try (BufferedReader reader = process.inputReader(UTF_8)) {
      reader.lines().forEach(transcript::hear);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
