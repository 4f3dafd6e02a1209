package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import java.util.concurrent.TimeUnit;

/** The time-outs that a timed call is given. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
enum Limit {
  /** Longer than polling, so that a waiter that needs it has lost its wake-up. */
  SECONDS(2, TimeUnit.SECONDS),
  MILLIS(2_000, TimeUnit.MILLISECONDS),
  /** Nothing, once it is cut down to milliseconds. */
  BRIEF(500_000, TimeUnit.NANOSECONDS),
  ZERO(0, TimeUnit.SECONDS),
  NEGATIVE(-1, TimeUnit.MINUTES),
  /** It never runs out, and no sum with it overflows. */
  CENTURY(36_500, TimeUnit.DAYS),
  GREATEST(Long.MAX_VALUE, TimeUnit.NANOSECONDS);

  final long time;
  final TimeUnit unit;

  Limit(long time, TimeUnit unit) {
    this.time = time;
    this.unit = unit;
  }

  /** For a workload: returns each of them. */
  static Limit any() {
    return values()[Steps.choose(values().length)];
  }

  long nanos() {
    return unit.toNanos(time);
  }

  boolean runsOut() {
    return this != CENTURY && this != GREATEST;
  }

  String describe() {
    return time + " " + unit.name();
  }
}
