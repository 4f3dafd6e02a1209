package dev.lockstep.runner.internal;

import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.suite.internal.own.Options;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to check a class of the user's.
 *
 * @param rounds how many calls each task makes, or 0 for each scenario's own number
 * @param whole whether an inner ReentrantLock runs as it is
 * @param polling the longest time-out that is only polling, or zero if none ever runs out; null for
 *     the default
 * @param allowed the properties that the user has waived
 * @param racyFields the fields whose races the user has waived
 */
public record Settings(
    int rounds,
    boolean starvation,
    boolean interrupts,
    boolean whole,
    @Nullable Duration polling,
    Set<String> allowed,
    Set<String> racyFields) {
  private static final int MAX_ROUNDS = 9;

  public Settings {
    for (String field : racyFields) {
      if (!field.matches("\\*|[\\p{L}_$][\\p{L}\\p{N}_$.]*(\\[])*")) {
        throw new BadInputException(
            "--allow-race takes a field, as in Cache.hits, an array type, as in 'int[]', or '*'; not '"
                + field
                + "'");
      }
    }
  }

  /** Takes a number that the user has given. */
  public static int validRounds(int rounds) {
    if (rounds < 1 || rounds > MAX_ROUNDS) {
      throw new BadInputException("--rounds must be from 1 to " + MAX_ROUNDS + ", not " + rounds);
    }
    return rounds;
  }

  Settings withStarvation() {
    return new Settings(rounds, true, interrupts, whole, polling, allowed, racyFields);
  }

  Options options() {
    Timeouts timeouts =
        polling == null
            ? Timeouts.DEFAULT
            : polling.isZero() ? Timeouts.NEVER : Timeouts.upTo(polling);
    return new Options(rounds, starvation, interrupts, whole, timeouts, allowed, racyFields);
  }
}
