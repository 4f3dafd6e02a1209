package dev.lockstep.tla.internal;

import dev.lockstep.tla.SpecException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs TLC's model checker in a child process, which never outlives the call. */
public final class TlcProcess {
  /** Starts each line that the child addresses to us; a keyword and its argument follow. */
  public static final String TAG = "lockstep ";

  private static final String END_OF_OUTPUT = "";

  private final List<String> behaviour = new ArrayList<>();
  private final Deque<String> lastOutput = new ArrayDeque<>();
  private int loopStart = -1;
  private long states;

  TlcProcess() {}

  /**
   * Checks the model. {@code progress} hears the number of states several times a second, and ends
   * the run by throwing.
   *
   * @throws SpecException if the model is faulty, or checks liveness under a reduction
   */
  public static TlcOutcome check(Model model, LongConsumer progress) {
    return check(model, Optional.empty(), progress);
  }

  /** As the other one, in TLC's distributed mode if that is given. It checks no liveness. */
  public static TlcOutcome check(
      Model model, Optional<Distribution> distribution, LongConsumer progress) {
    try (Scratch scratch = Scratch.create()) {
      Files.writeString(scratch.path().resolve("model.cfg"), model.config());
      Process child = start(model, distribution, scratch.path());
      try {
        return new TlcProcess().follow(child, progress);
      } finally {
        child.destroyForcibly().onExit().join();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run TLC: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new TlcOutcome.Unfinished(0, "interrupted");
    }
  }

  private static Process start(Model model, Optional<Distribution> distribution, Path scratch)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                model.module().toAbsolutePath().toString(),
                scratch.toString(),
                distribution
                    .map(
                        each ->
                            each.workers()
                                + " "
                                + each.address().getAddress().getHostAddress()
                                + " "
                                + each.address().getPort())
                    .orElse("local")));
    model.libraries().forEach(folder -> arguments.add(folder.toAbsolutePath().toString()));
    return Jvms.command("TlcMain", scratch, arguments).start();
  }

  private TlcOutcome follow(Process child, LongConsumer progress) throws InterruptedException {
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    Thread reader = new Thread(() -> pump(child, lines), "tlc-output");
    reader.setDaemon(true);
    reader.start();
    while (true) {
      progress.accept(states);
      String line = lines.poll(100, TimeUnit.MILLISECONDS);
      if (END_OF_OUTPUT.equals(line)) {
        String last = lastOutput.isEmpty() ? "" : ": " + String.join(" ", lastOutput);
        return new TlcOutcome.Unfinished(states, "TLC ended with status " + child.waitFor() + last);
      }
      TlcOutcome outcome = line == null ? null : hear(line);
      if (outcome != null) {
        return outcome;
      }
    }
  }

  private static void pump(Process child, BlockingQueue<String> lines) {
    try (BufferedReader reader = child.inputReader(StandardCharsets.UTF_8)) {
      reader.lines().filter(line -> !line.isBlank()).forEach(lines::add);
    } catch (IOException | UncheckedIOException e) {
      lines.add("its output broke off");
    } finally {
      lines.add(END_OF_OUTPUT);
    }
  }

  /** Takes a line of the child's, and returns the outcome if that line gives it. */
  @Nullable TlcOutcome hear(String line) {
    if (!line.startsWith(TAG)) {
      lastOutput.addLast(line.strip());
      if (lastOutput.size() > 2) {
        lastOutput.removeFirst();
      }
      return null;
    }
    String[] parts = line.substring(TAG.length()).split(" ", 2);
    switch (parts[0]) {
      // Only the last count is exact: while TLC moves fingerprints to disk, it counts them twice.
      case "states" -> states = Long.parseLong(parts[1]);
      case "state" -> behaviour.add(parts[1]);
      case "loop" -> loopStart = Integer.parseInt(parts[1]);
      case "passed" -> {
        return new TlcOutcome.Passed(states);
      }
      case "refuted" -> {
        return new TlcOutcome.Refuted(states, List.copyOf(behaviour), loopStart);
      }
      case "unfinished" -> {
        return new TlcOutcome.Unfinished(states, parts[1]);
      }
      default -> throw new SpecException(parts[1]);
    }
    return null;
  }
}
