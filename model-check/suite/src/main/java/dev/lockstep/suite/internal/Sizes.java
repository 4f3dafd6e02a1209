package dev.lockstep.suite.internal;

import dev.lockstep.refinement.Scenario;

/**
 * Tells a workload the sizes of its {@link Rung}. They are a scenario's {@link Scenario#constants}.
 */
public final class Sizes {
  private Sizes() {}

  public static native int locks();

  /** Returns the number of events in a run, or {@link Rung#ENDLESS}. */
  static native int events();

  /** Whether a run has an opening and a closing, as {@link Stages} has it. */
  static native boolean staged();

  /** Whether it is a {@link Rung#stalled} rung. */
  static native boolean stalls();

  /** Whether the later events may stall too. */
  static native boolean anyStalls();

  /** Whether a task that sleeps or yields may stay away. */
  static native boolean yields();

  /** Returns the task that does nothing but {@link Move#WORK}, or -1. */
  static native int worker();

  /** Whether tasks take part in their order. */
  static native boolean inOrder();

  /** Returns the fewest waiters that an opening has to leave. */
  static native int waiters();

  /** See {@link Rung#chained}. */
  static native boolean chained();

  /** Returns the number of priorities. They begin at 0. */
  public static native int priorities();

  /** Returns how many tasks an opening may raise above priority 0. */
  public static native int urgent();

  /** Returns a bit for each {@link Move}. */
  static native int moves();

  /** Whether rt_mutex's locks make minimal walks. */
  public static native boolean minimal();

  /** Returns the limit on a chain's length. */
  public static native int maxDepth();

  public static native int buckets();

  /** Whether a PI futex's holder keeps it on its robust list. */
  public static native boolean robust();
}
