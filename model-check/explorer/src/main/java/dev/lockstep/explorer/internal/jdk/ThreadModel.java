package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@link Thread}: identity, the interrupt flag, the park permit, and how a sleep
 * ends.
 */
@SuppressWarnings("ReferenceEquality") // A thread equals only itself.
public final class ThreadModel {
  @Unwatched boolean permit;
  @Unwatched boolean interrupted;

  /**
   * Accessed along with {@link #interrupted}, since an interrupt orders memory and a park may not.
   */
  @Latest private volatile boolean interruptOrder;

  /** The monitor in whose wait set it is. */
  @Unwatched @Nullable Object waitsOn;

  @Unwatched long clock;
  @Unwatched boolean readsClock;

  /** Whether an interrupt may come, at any moment, from outside the program. */
  @Unwatched private boolean exposed;

  /** One more than the spurious wake-ups that are left, or 0 for no limit. */
  @Unwatched private int spurious;

  private ThreadModel() {}

  static native ThreadModel of(int task);

  public static native boolean holdsLock(Object monitor);

  /**
   * For a workload, before and after each call: forgets the clock and any interrupt, and sets what
   * may befall the task from now on.
   */
  public static void expect(boolean interrupt, int spuriousWakeUps) {
    ThreadModel self = currentThread();
    self.clock = 0;
    self.readsClock = false;
    self.interrupted = false;
    self.exposed = interrupt;
    self.spurious = spuriousWakeUps + 1;
  }

  boolean noticesInterrupt() {
    if (exposed && !interrupted && this == currentThread() && Steps.mayHappen("interrupt")) {
      exposed = false;
      interrupted = true;
    }
    return interrupted;
  }

  boolean wakesSpuriously() {
    boolean wakes = spurious != 1 && Steps.wakesSpuriously();
    if (wakes && spurious > 1) {
      spurious--;
    }
    return wakes;
  }

  /** Blocks this thread, whom nobody has woken, unless something else ends its sleep. */
  void sleepOn(boolean timed) {
    if (!timed) {
      Steps.await(noticesInterrupt() || wakesSpuriously());
    } else if (readsClock && !noticesInterrupt() && !wakesSpuriously()) {
      clock += ClockModel.LEAP;
    }
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (interrupted()) {
      throw new InterruptedException();
    }
  }

  public static void sleep(long millis) throws InterruptedException {
    if (millis < 0) {
      throw new IllegalArgumentException("timeout value is negative");
    }
    Steps.pause("sleep ends");
    currentThread().sleepOn(true);
    throwIfInterrupted();
  }

  public static void sleep(long millis, int nanos) throws InterruptedException {
    sleep(millis);
  }

  /** Counts from 1, which is the thread that sets up. */
  public long getId() {
    int task = Steps.tasks() - 1;
    while (task >= 0 && of(task) != this) {
      task--;
    }
    return task + 2L;
  }

  public long threadId() {
    return getId();
  }

  public String getName() {
    return "t" + (getId() - 1);
  }

  public boolean isVirtual() {
    return false;
  }

  @Override
  public int hashCode() {
    return (int) getId();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  public static native ThreadModel currentThread();

  public static void onSpinWait() {}

  @SuppressWarnings("NamedLikeContextualKeyword") // The name is Thread's.
  public static void yield() {}

  public static boolean interrupted() {
    ThreadModel self = currentThread();
    boolean was = self.isInterrupted();
    self.interrupted = false;
    return was;
  }

  public boolean isInterrupted() {
    boolean unused = interruptOrder;
    return noticesInterrupt();
  }

  public void interrupt() {
    interruptOrder = false;
    interrupted = true;
    permit = true;
  }
}
