package dev.lockstep.locks.internal.scheduler;

/** A task, or a part of one, that a {@link Shortcut} can lead to. */
public abstract class PerThread {
  public final Thread thread;

  protected PerThread(Thread thread) {
    this.thread = thread;
  }
}
