package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link Thread}: the interrupt flag, the park permit, and how a sleep ends. */
@SuppressWarnings({"ReferenceEquality", "EnumOrdinal"}) // A thread equals only itself.
public final class ThreadModel {
  // What a workload can expect of an interrupt from outside the program.
  public static final int NO_INTERRUPT = 0;
  public static final int MAY_BE_INTERRUPTED = 1;
  public static final int WILL_BE_INTERRUPTED = 2;
  private static final int WAS_INTERRUPTED = 3;

  /** In place of the length of a sleep. */
  static final long UNTIMED = -1;

  @Unwatched boolean permit;
  @Unwatched boolean interrupted;

  /** Whether one of the JDK's locks has it wait for a permit. Only the machine uses it. */
  @Unwatched boolean listens;

  /** See {@link #end}. The machine sets it too, when a task has made its last round. */
  @Unwatched boolean ended;

  /**
   * Accessed along with {@link #interrupted}, since an interrupt orders memory and a park may not.
   */
  @Latest private volatile boolean interruptOrder;

  /** The monitor in whose wait set it is. */
  @Unwatched @Nullable Object waitsOn;

  /** One more than the time that it has spent in a timed wait of the JDK's, or 0. */
  @Unwatched long waited;

  @Unwatched @Nullable Stopwatch stopwatch;

  /** Such an interrupt comes at the moment at which the task first could notice it. */
  @Unwatched private int outside;

  /** One more than the spurious wake-ups that are left, or 0 for no limit. */
  @Unwatched private int spurious;

  /** Whether a workload has said what to {@link #expect}: its task then sleeps only in a lock. */
  @Unwatched private boolean inLock;

  @Unwatched private boolean takesHints;

  private ThreadModel() {}

  static native ThreadModel of(int task);

  public static native boolean holdsLock(Object monitor);

  /**
   * For a workload, before and after each call of a lock: forgets any interrupt, and sets what may
   * befall the task from now on.
   */
  public static void expect(int interrupt, int spuriousWakeUps) {
    ThreadModel self = currentThread();
    self.waited = 0;
    self.interrupted = false;
    self.outside = interrupt;
    self.spurious = spuriousWakeUps + 1;
    self.inLock = true;
  }

  /**
   * For a workload, as the last thing that its task does. Nobody will ask for the permit, so from
   * now on there is none, and states that differ only in it are one.
   */
  public static void end() {
    currentThread().ended = true;
    currentThread().permit = false;
  }

  /** For a workload: has the interrupt come already. */
  public static void interruptNow() {
    currentThread().outside = WAS_INTERRUPTED;
    currentThread().interrupted = true;
  }

  /** For a workload: whether the interrupt that it has expected has come. */
  public static boolean interruptCame() {
    return currentThread().outside == WAS_INTERRUPTED;
  }

  /** For a workload: reads the flag in no step of its own. */
  public static boolean hasInterrupt() {
    return currentThread().interrupted;
  }

  boolean noticesInterrupt() {
    if (outside != NO_INTERRUPT && !interrupted && this == currentThread() && interruptComes()) {
      interruptNow();
    }
    return interrupted;
  }

  private boolean interruptComes() {
    return outside == MAY_BE_INTERRUPTED
        ? Steps.mayHappen("interrupt")
        : outside == WILL_BE_INTERRUPTED && Natives.happensInTheEnd("interrupt");
  }

  boolean wakesSpuriously() {
    return wakesSpuriously(false);
  }

  private boolean wakesSpuriously(boolean restless) {
    boolean wakes = (restless || spurious != 1) && Steps.wakesSpuriously();
    if (wakes && spurious > 1 && !Natives.sleepsInJdksLock()) {
      spurious--;
    }
    return wakes;
  }

  /**
   * Blocks this thread unless it is {@code woken}, or something else ends its sleep. Returns
   * whether that was the time-out.
   */
  boolean endSleep(boolean woken, long nanos) {
    return endSleep(woken, nanos, false);
  }

  /** If it is {@code restless}, no limit on spurious wake-ups applies. */
  boolean endSleep(boolean woken, long nanos, boolean restless) {
    if (nanos == UNTIMED) {
      Steps.await(woken || noticesInterrupt() || wakesSpuriously(restless));
      return false;
    }
    if (woken || noticesInterrupt() || (canTellTime(nanos) && wakesSpuriously(restless))) {
      if (stopwatch != null) {
        stopwatch.wake(nanos);
      }
      return false;
    }
    ClockModel.timeOut(nanos);
    return true;
  }

  /** With no clock to read, a short time-out is as good as a spurious wake-up. */
  private boolean canTellTime(long nanos) {
    return !ClockModel.isPolling(nanos) || ClockModel.isRead || waited > 0;
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (interrupted()) {
      throw new InterruptedException();
    }
  }

  public static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  /** Nobody can wake such a sleeper, so it loses no wake-up, unless it is waiting for a lock. */
  public static void sleep(long millis, int nanos) throws InterruptedException {
    long length = lengthOf(millis, nanos);
    Steps.pause("sleep ends");
    ThreadModel self = currentThread();
    if (!self.noticesInterrupt()) {
      Steps.await(length <= ClockModel.LEAP);
      ClockModel.sleepThrough(
          length, !self.inLock || Natives.pollingNanos() < 0 || ClockModel.isPolling(length));
    }
    throwIfInterrupted();
  }

  /** Checks the arguments of a sleep or a wait, and returns their sum in nanoseconds. */
  static long lengthOf(long millis, int nanos) {
    if (millis < 0 || nanos < 0 || nanos >= ClockModel.NANOS_PER_MILLI) {
      throw new IllegalArgumentException("the time-out is out of range");
    }
    return ClockModel.nanosOf(millis, nanos);
  }

  /** Returns its task's index, or -1 if it is the thread that sets up. */
  int task() {
    int task = Steps.tasks() - 1;
    while (task >= 0 && of(task) != this) {
      task--;
    }
    return task;
  }

  public long getId() {
    return PlatformModels.threadId(task());
  }

  public long threadId() {
    return getId();
  }

  public String getName() {
    return PlatformModels.threadName(task());
  }

  /** To a lock it is a hint, which may be out of date by the time that it is used. */
  public Thread.State getState() {
    if (!currentThread().inLock && !currentThread().takesHints) {
      getStateOutsideALock();
    }
    return this == currentThread()
        ? Thread.State.RUNNABLE
        : Thread.State.values()[1 + Steps.choose(5)];
  }

  /** For a stand-in: lets the running task call {@link #getState} wherever it is. */
  public static void takeStatesAsHints() {
    currentThread().takesHints = true;
  }

  /** Has no code, and so is refused. */
  private static native void getStateOutsideALock();

  public boolean isVirtual() {
    Assumption.PLATFORM_THREADS.make();
    return false;
  }

  @Override
  public int hashCode() {
    return PlatformModels.threadHash(task());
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
    permit = !ended;
  }
}
