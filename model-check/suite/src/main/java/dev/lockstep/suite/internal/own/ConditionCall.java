package dev.lockstep.suite.internal.own;

import java.util.Date;
import java.util.concurrent.locks.Condition;

/** The methods of a {@link Condition}. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
enum ConditionCall {
  AWAIT("await", "()"),
  UNINTERRUPTIBLE("awaitUninterruptibly", "()"),
  NANOS("awaitNanos", "(nanos)"),
  TIMED("await", "(time, unit)"),
  UNTIL("awaitUntil", "(deadline)"),
  SIGNAL("signal", "()"),
  SIGNAL_ALL("signalAll", "()");

  // Sets of them, with a bit for each ordinal.
  static final int WAITS = 0b11111;
  static final int TIMED_WAITS = 0b11100;
  static final int INTERRUPTIBLE_WAITS = 0b11101;
  static final int SIGNALS = 0b1100000;

  final String method;
  final String signature;

  ConditionCall(String method, String parameters) {
    this.method = method;
    signature = method + parameters;
  }

  int bit() {
    return 1 << ordinal();
  }

  boolean isIn(int set) {
    return (set & bit()) != 0;
  }

  /** Returns false if it says that its time is over. */
  @SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"}) // The workload loops.
  boolean make(Condition condition, Limit limit) throws InterruptedException {
    if (this == NANOS) {
      return condition.awaitNanos(limit.nanos()) > 0;
    } else if (this == TIMED) {
      return condition.await(limit.time, limit.unit);
    } else if (this == UNTIL) {
      return condition.awaitUntil(
          new Date(System.currentTimeMillis() + limit.unit.toMillis(limit.time)));
    } else if (this == AWAIT) {
      condition.await();
    } else if (this == UNINTERRUPTIBLE) {
      condition.awaitUninterruptibly();
    } else if (this == SIGNAL) {
      condition.signal();
    } else {
      condition.signalAll();
    }
    return true;
  }

  /** Returns the call as a trace shows it. */
  String describe(Limit limit) {
    return isIn(TIMED_WAITS) ? method + "(" + limit.describe() + ")" : signature;
  }
}
