package dev.lockstep.explorer.internal.vm;

import java.util.function.LongUnaryOperator;

/** A memory model: what the running task's accesses to shared cells do. */
interface Memory {
  long load(int cell, Mode mode);

  void store(int cell, long value, Mode mode);

  /** Applies {@code change} atomically, and returns the value before. */
  long update(int cell, LongUnaryOperator change, Mode mode);

  /** Writes {@code value} if the cell holds {@code expected}, and returns what it held. */
  long compareAndExchange(int cell, long expected, long value, Mode mode);

  void fence(Mode mode);
}
