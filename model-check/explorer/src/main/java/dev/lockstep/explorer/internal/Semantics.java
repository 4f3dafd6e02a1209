package dev.lockstep.explorer.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.RefusedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a program is run.
 *
 * @param rounds how often each task may leave {@link Steps#idle}; the last number also holds for
 *     all later tasks, and none means no limit
 * @param history under weak memory, the most writes to one field that are kept beside the latest
 * @param weakening an access or fence that runs in a weaker mode than its code says
 */
public record Semantics(
    MemoryModel memory,
    List<Integer> rounds,
    int history,
    @Nullable Weakening weakening,
    Surroundings surroundings) {
  public static final int NO_LIMIT = -1;
  public static final int MAX_HISTORY = 40;
  public static final Semantics DEFAULT =
      new Semantics(MemoryModel.SC, List.of(), MAX_HISTORY, null, Surroundings.DEFAULT);

  public Semantics {
    if (rounds.stream().anyMatch(count -> count < 1)) {
      throw new RefusedException("each task needs one round at least, not " + rounds);
    }
    if (history < 1 || history > MAX_HISTORY) {
      throw new RefusedException(
          "from 1 to " + MAX_HISTORY + " old writes can be kept, not " + history);
    }
  }

  public boolean isWeak() {
    return memory == MemoryModel.WEAK;
  }

  public int roundsOf(int task) {
    return rounds.isEmpty() ? NO_LIMIT : rounds.get(Math.min(task, rounds.size() - 1));
  }

  public Semantics withMemory(MemoryModel other) {
    return new Semantics(other, rounds, history, weakening, surroundings);
  }

  public Semantics withRounds(List<Integer> other) {
    return new Semantics(memory, List.copyOf(other), history, weakening, surroundings);
  }

  public Semantics withHistory(int other) {
    return new Semantics(memory, rounds, other, weakening, surroundings);
  }

  public Semantics withWeakening(@Nullable Weakening other) {
    return new Semantics(memory, rounds, history, other, surroundings);
  }

  public Semantics with(Surroundings other) {
    return new Semantics(memory, rounds, history, weakening, other);
  }
}
