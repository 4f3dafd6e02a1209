package dev.lockstep.tla.internal;

import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of TLC's model checker, in a child process. The child outlives the run only if it has
 * come to a verdict, and then {@linkplain TlcChild waits} for another.
 */
public final class TlcProcess {
  /** Starts each line that the child addresses to us; a keyword and its argument follow. */
  public static final String TAG = "lockstep ";

  private final boolean shortcuts;
  private final boolean shares;
  private final List<String> behaviour = new ArrayList<>();
  private final Deque<String> lastOutput = new ArrayDeque<>();
  private int loopStart = -1;
  private long states;

  private @Nullable Summary summary;
  private boolean keptShortcuts;
  private boolean reusable;

  /**
   * Without shortcuts, TLC starts in a new process, and evaluates everything anew in each state.
   */
  public TlcProcess(boolean shortcuts) {
    this(shortcuts, shortcuts);
  }

  /** {@code shares} says whether its child may check other models too. */
  TlcProcess(boolean shortcuts, boolean shares) {
    this.shortcuts = shortcuts;
    this.shares = shares;
  }

  /**
   * Checks the model. {@code progress} hears the number of states several times a second, and ends
   * the run by throwing.
   *
   * @throws SpecException if the model is faulty
   */
  public static TlcOutcome check(Model model, LongConsumer progress) {
    return new TlcProcess(true).run(model, Optional.empty(), progress);
  }

  /** As {@link #check}, in TLC's distributed mode if that is given. It checks no liveness. */
  public TlcOutcome run(Model model, Optional<Distribution> distribution, LongConsumer progress) {
    try (Scratch scratch = Scratch.create()) {
      Files.writeString(scratch.path().resolve("model.cfg"), model.configForTlc());
      boolean shared = shares && distribution.isEmpty();
      TlcChild child = shared ? TlcChild.take(scratch.path()) : TlcChild.start(scratch.path());
      TlcOutcome outcome = null;
      try {
        child.send(new TlcOrder(model, scratch.path(), distribution, shortcuts));
        outcome = follow(child, progress);
        return outcome;
      } finally {
        if (shared && reusable && isVerdict(outcome)) {
          child.keep();
        } else {
          child.end();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run TLC: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new TlcOutcome.Unfinished(0, "interrupted");
    }
  }

  private static boolean isVerdict(@Nullable TlcOutcome outcome) {
    return outcome instanceof TlcOutcome.Passed || outcome instanceof TlcOutcome.Refuted;
  }

  /** Returns what the child has said of the model. In distributed mode it says nothing. */
  public Optional<Summary> summary() {
    return Optional.ofNullable(summary);
  }

  /** Whether the search had its shortcuts to the end. */
  public boolean keptShortcuts() {
    return keptShortcuts;
  }

  private TlcOutcome follow(TlcChild child, LongConsumer progress) throws InterruptedException {
    while (true) {
      progress.accept(states);
      String line = child.poll();
      if (TlcChild.END_OF_OUTPUT.equals(line)) {
        String last = lastOutput.isEmpty() ? "" : ": " + String.join(" ", lastOutput);
        return new TlcOutcome.Unfinished(states, "TLC ended with status " + child.status() + last);
      }
      TlcOutcome outcome = line == null ? null : hear(line);
      if (outcome != null) {
        return outcome;
      }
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
      case "summary" -> summary = Summary.read(parts[1]);
      case "shortcuts" -> keptShortcuts = true;
      case "reusable" -> reusable = true;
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
