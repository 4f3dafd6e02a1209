package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A futex's value, and the bucket that its waiters go to. Every access is volatile. */
public final class FutexWord {
  private static final VarHandle VALUE = Handles.field(MethodHandles.lookup(), "value", int.class);

  /** What thread dumps and exceptions call this futex. */
  final Object name;

  public final FutexBucket bucket = FutexTable.nextBucket();

  @SuppressWarnings("UnusedVariable") // Reached through VALUE.
  private int value;

  public FutexWord(Object name, int initial) {
    this.name = name;
    value = initial;
  }

  public int get() {
    return (int) VALUE.getVolatile(this);
  }

  public void set(int next) {
    VALUE.setVolatile(this, next);
  }

  public int compareAndExchange(int expected, int next) {
    return (int) VALUE.compareAndExchange(this, expected, next);
  }

  public boolean compareAndSet(int expected, int next) {
    return compareAndExchange(expected, next) == expected;
  }

  public int getAndSet(int next) {
    return (int) VALUE.getAndSet(this, next);
  }

  public int getAndAdd(int delta) {
    return (int) VALUE.getAndAdd(this, delta);
  }

  int getAndOr(int mask) {
    return (int) VALUE.getAndBitwiseOr(this, mask);
  }

  int getAndAnd(int mask) {
    return (int) VALUE.getAndBitwiseAnd(this, mask);
  }

  int getAndXor(int mask) {
    return (int) VALUE.getAndBitwiseXor(this, mask);
  }
}
