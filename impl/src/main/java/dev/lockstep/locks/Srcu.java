package dev.lockstep.locks;

import dev.lockstep.locks.internal.srcu.Callbacks;
import dev.lockstep.locks.internal.srcu.GracePeriods;
import java.util.Objects;
import java.util.concurrent.Executor;

/**
 * Linux's sleepable RCU. Readers never wait, and may sleep. An updater replaces what they read, and
 * then waits for a <i>grace period</i>: until all readers that might still use the old one have
 * left.
 *
 * <pre>{@code
 * int index = srcu.readLock();          // a reader
 * try {
 *   current.query();
 * } finally {
 *   srcu.readUnlock(index);
 * }
 *
 * Connection old = current;             // an updater; current is volatile
 * current = open();
 * srcu.synchronize();
 * old.close();
 * }</pre>
 *
 * <p>For each read section and each grace period, either the section's end happens before the
 * period's end, or the period's start happens before the section's start.
 *
 * <p>Sections nest, and may end on another thread. They belong to no thread, so misuse is not
 * detected: <b>a wait for a grace period from inside a section never ends</b>, and nor does any
 * after a section that is ended twice, or not at all.
 *
 * <p>The algorithm is by Paul McKenney and Lai Jiangshan, with the separate counts of locks and
 * unlocks by Lance Roy after Mathieu Desnoyers.
 */
public final class Srcu {
  private final GracePeriods periods = new GracePeriods();
  private final Callbacks callbacks;

  /** Creates one whose callbacks run on a daemon thread, which lasts while there are any. */
  public Srcu() {
    this(Srcu::startDaemon);
  }

  /** Creates one whose callbacks run on this executor. It gets one job at a time, which blocks. */
  public Srcu(Executor executor) {
    callbacks = new Callbacks(periods, Objects.requireNonNull(executor));
  }

  private static void startDaemon(Runnable work) {
    Thread thread = new Thread(work, "lockstep-srcu");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Begins a read section.
   *
   * @return what {@link #readUnlock} has to be given
   */
  public int readLock() {
    return periods.readLock();
  }

  /**
   * Ends a read section.
   *
   * @throws IllegalArgumentException if {@link #readLock} never returns that
   */
  public void readUnlock(int index) {
    if ((index & ~1) != 0) {
      throw new IllegalArgumentException("that is no result of readLock");
    }
    periods.readUnlock(index);
  }

  /**
   * Waits until every read section that has begun has ended. Later ones cannot hold it up for ever.
   * An interrupt does not end the wait, and stays set.
   */
  public void synchronize() {
    periods.synchronize();
  }

  /**
   * Has the callback run after a grace period that begins no earlier than this call. Callbacks run
   * one at a time and in order. What one throws goes to its thread's handler of uncaught
   * exceptions.
   *
   * @throws java.util.concurrent.RejectedExecutionException if the executor refuses. No callback is
   *     lost: they run after the next call that it accepts.
   */
  public void call(Runnable callback) {
    callbacks.add(Objects.requireNonNull(callback));
  }

  /**
   * Waits until the callbacks of all earlier calls have run. A callback must not call it. An
   * interrupt does not end the wait, and stays set.
   */
  public void barrier() {
    CountingSemaphore done = new CountingSemaphore(0);
    call(done::release);
    done.acquireUninterruptibly();
  }
}
