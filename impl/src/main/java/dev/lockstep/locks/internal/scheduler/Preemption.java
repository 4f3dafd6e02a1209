package dev.lockstep.locks.internal.scheduler;

/**
 * Marks the stretches in which Linux keeps a task on its CPU. A JVM can turn none of these off, so
 * the methods are empty, and no lock's exclusion rests on them. Its progress under strict
 * priorities does: a check on a machine puts a model in this class's place. All of them nest.
 */
public final class Preemption {
  private Preemption() {}

  /** No other task is to run on this CPU. The caller does not sleep meanwhile. */
  public static void disable() {}

  public static void enable() {}

  /** Likewise, and no interrupt either. */
  public static void disableInterrupts() {}

  public static void enableInterrupts() {}

  /** The task may be preempted, and may sleep, but comes back to this CPU. */
  public static void disableMigration() {}

  public static void enableMigration() {}
}
