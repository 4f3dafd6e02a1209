package dev.lockstep.explorer.internal;

import dev.lockstep.explorer.Machine;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the models of the JDK are told about the world outside the program.
 *
 * @param spuriousWakeUps how many each task may have, or {@link #ANY_NUMBER}
 * @param clockMoves how often the search follows the clock when it moves, in one run
 * @param coarseSteps whether a reading of the clock is part of the step before it, and no promise
 *     ends a run. Traces of format 1 may have such steps. It is only for replaying them.
 * @param racyFields the fields whose races the user has waived: see {@code RacyFields}
 * @param machine null if each task has a CPU
 */
public record Surroundings(
    Timeouts timeouts,
    Platform platform,
    int spuriousWakeUps,
    int clockMoves,
    boolean coarseSteps,
    Threads threads,
    Set<String> racyFields,
    @Nullable Machine machine) {
  public static final int ANY_NUMBER = -1;
  public static final Surroundings DEFAULT =
      new Surroundings(
          Timeouts.DEFAULT, Platform.USUAL, ANY_NUMBER, 3, false, Threads.NONE, Set.of(), null);

  public Surroundings with(Timeouts other) {
    return new Surroundings(
        other, platform, spuriousWakeUps, clockMoves, coarseSteps, threads, racyFields, machine);
  }

  public Surroundings with(Platform other) {
    return new Surroundings(
        timeouts, other, spuriousWakeUps, clockMoves, coarseSteps, threads, racyFields, machine);
  }

  public Surroundings withSpuriousWakeUps(int other) {
    return new Surroundings(
        timeouts, platform, other, clockMoves, coarseSteps, threads, racyFields, machine);
  }

  public Surroundings withClockMoves(int other) {
    return new Surroundings(
        timeouts, platform, spuriousWakeUps, other, coarseSteps, threads, racyFields, machine);
  }

  public Surroundings withCoarseSteps() {
    return new Surroundings(
        timeouts, platform, spuriousWakeUps, clockMoves, true, threads, racyFields, machine);
  }

  public Surroundings with(Threads other) {
    return new Surroundings(
        timeouts, platform, spuriousWakeUps, clockMoves, coarseSteps, other, racyFields, machine);
  }

  public Surroundings withRacyFields(Set<String> other) {
    return new Surroundings(
        timeouts, platform, spuriousWakeUps, clockMoves, coarseSteps, threads, other, machine);
  }

  public Surroundings with(Machine other) {
    return new Surroundings(
        timeouts, platform, spuriousWakeUps, clockMoves, coarseSteps, threads, racyFields, other);
  }
}
