package dev.lockstep.explorer.internal;

import dev.lockstep.explorer.RefusedException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Which time-outs may rescue a sleeper.
 *
 * @param pollingNanos a time-out of up to this length is polling, on which progress may rest; a
 *     longer one may still run out, but a sleeper that needs it has lost its wake-up
 */
public record Timeouts(long pollingNanos) {
  public static final Timeouts DEFAULT = upTo(Duration.ofSeconds(1));

  /** No timed wait runs out, and the clock moves only by {@code Thread.sleep}. */
  public static final Timeouts NEVER = new Timeouts(-1);

  public static Timeouts upTo(Duration polling) {
    if (polling.isNegative()) {
      throw new RefusedException("polling cannot take " + polling);
    }
    return new Timeouts(TimeUnit.NANOSECONDS.convert(polling));
  }

  /** Says a length of time in the largest of s, ms and ns that it is a multiple of. */
  public static String inWords(long nanos) {
    if (nanos % 1_000_000_000 == 0) {
      return nanos / 1_000_000_000 + " s";
    }
    return nanos % 1_000_000 == 0 ? nanos / 1_000_000 + " ms" : nanos + " ns";
  }
}
