package dev.lockstep.bench.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.jpf.internal.JpfEngine;
import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * One check, in a JVM of its own that has run nothing before. Its time includes loading the specs.
 *
 * @param jpfHome the folder of JPF, or empty for the embedded engine
 * @param weighs whether to collect garbage all the time, to see what is alive
 */
record Trial(Load load, String jpfHome, int maxStates, boolean weighs, boolean reduces) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final long NANOS_PER_WEIGHING = 500_000_000;

  static Trial of(Load load) {
    return new Trial(load, "", Integer.MAX_VALUE, false, true);
  }

  Trial onJpf(JpfHome home) {
    return new Trial(load, home.folder().toString(), maxStates, weighs, reduces);
  }

  Trial upTo(int states) {
    return new Trial(load, jpfHome, states, weighs, reduces);
  }

  Trial weighing() {
    return new Trial(load, jpfHome, maxStates, true, reduces);
  }

  Trial withoutReduction() {
    return new Trial(load, jpfHome, maxStates, weighs, false);
  }

  /** Runs it with this JVM's options and these, behind a command such as {@code taskset}. */
  Measurement fork(List<String> prefix, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of(options));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Trial.class.getName(),
            JSON.writeValueAsString(this)));
    Process child =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Runtime.getRuntime().addShutdownHook(new Thread(child::destroyForcibly));
    List<String> output = child.inputReader(StandardCharsets.UTF_8).lines().toList();
    if (child.waitFor() != 0) {
      throw new IllegalStateException("the run of " + load.word() + " failed");
    }
    return JSON.readValue(output.get(output.size() - 1), Measurement.class);
  }

  public static void main(String[] args) throws IOException {
    System.out.println(JSON.writeValueAsString(JSON.readValue(args[0], Trial.class).run()));
  }

  private Measurement run() {
    Scale scale = new Scale();
    Control control =
        new Control(
            Duration.ofDays(1),
            weighs ? scale : (what, states) -> {},
            reduces ? Reductions.ALL : Reductions.NONE);
    long start = System.nanoTime();
    Definition definition =
        load.definition()
            .on(jpfHome.isEmpty() ? Engine.EMBEDDED : JpfEngine.of(JpfHome.find(Path.of(jpfHome))));
    definition.maxStates = maxStates;
    List<Finding> findings = BytecodeCheck.run(definition, control, new Reach(List.of()));
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Measurement(
        findings.stream().map(Trial::verdict).toList(),
        findings.get(0).states(),
        seconds,
        scale.most);
  }

  private static String verdict(Finding finding) {
    return finding.name()
        + " "
        + finding.outcome()
        + (finding.trace() != null ? " in " + finding.trace().steps().size() + " steps" : "")
        + (finding.outcome() == Outcome.INCONCLUSIVE ? ": " + finding.detail() : "");
  }

  private static final class Scale implements Control.Listener {
    private long most;
    private long last = System.nanoTime();

    @Override
    public void progress(String what, long states) {
      if (System.nanoTime() - last > NANOS_PER_WEIGHING) {
        System.gc();
        most = Math.max(most, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        last = System.nanoTime();
      }
    }
  }
}
