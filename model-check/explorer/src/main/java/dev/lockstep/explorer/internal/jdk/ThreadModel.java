package dev.lockstep.explorer.internal.jdk;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@link Thread}: the interrupt flag, the park permit, and how a sleep ends. The rest
 * of a thread's life is in {@link ThreadLife}.
 */
@SuppressWarnings({"ReferenceEquality", "EnumOrdinal"}) // A thread equals only itself.
public class ThreadModel implements Runnable {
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

  /** Null for the thread of a workload's task, until somebody needs it. */
  @Unwatched private @Nullable ThreadLife life;

  /** In the thread that a spare task has from the start: the one that the task has been given. */
  @Unwatched @Nullable ThreadModel given;

  /** The JDK's adders look this field up by its name. */
  @Unwatched int threadLocalRandomProbe;

  // A start is ordered before the thread's first step, and its last step before a join.
  @Latest volatile boolean startOrder;
  @Latest volatile boolean endOrder;

  public ThreadModel() {
    this((Runnable) null);
  }

  public ThreadModel(@Nullable Runnable target) {
    this((ThreadGroupModel) null, target);
  }

  public ThreadModel(@Nullable ThreadGroupModel group, @Nullable Runnable target) {
    life = new ThreadLife(target, null);
  }

  public ThreadModel(String name) {
    this(null, null, name);
  }

  public ThreadModel(@Nullable ThreadGroupModel group, String name) {
    this(group, null, name);
  }

  public ThreadModel(@Nullable Runnable target, String name) {
    this(null, target, name);
  }

  public ThreadModel(@Nullable ThreadGroupModel group, @Nullable Runnable target, String name) {
    life = new ThreadLife(target, requireNonNull(name));
  }

  public ThreadModel(
      @Nullable ThreadGroupModel group, @Nullable Runnable target, String name, long stackSize) {
    this(group, target, name);
  }

  public ThreadModel(
      @Nullable ThreadGroupModel group,
      @Nullable Runnable target,
      String name,
      long stackSize,
      boolean inherits) {
    this(group, target, name);
  }

  ThreadLife life() {
    if (life == null) {
      life = new ThreadLife(task());
    }
    return life;
  }

  @Override
  public void run() {
    life().runTarget();
  }

  public void start() {
    ThreadLife.start(this);
  }

  public final void join() throws InterruptedException {
    join(0, 0);
  }

  public final void join(long millis) throws InterruptedException {
    join(millis, 0);
  }

  public final void join(long millis, int nanos) throws InterruptedException {
    long length = lengthOf(millis, nanos);
    ThreadLife.join(this, length > 0 ? length : UNTIMED);
  }

  public final boolean isAlive() {
    return ThreadLife.isAlive(this);
  }

  /** Java promises only an estimate, and no ordering. */
  public static int activeCount() {
    Steps.pause("count the threads");
    return ThreadLife.countAlive();
  }

  public final boolean isDaemon() {
    return life != null && life.daemon;
  }

  public final void setDaemon(boolean on) {
    if (life().started && !ended) {
      throw new IllegalThreadStateException();
    }
    life().daemon = on;
  }

  public final int getPriority() {
    return life == null ? Thread.NORM_PRIORITY : life.priority;
  }

  public final void setPriority(int priority) {
    if (priority < Thread.MIN_PRIORITY || priority > Thread.MAX_PRIORITY) {
      throw new IllegalArgumentException();
    }
    life().priority = priority;
  }

  public final void setName(String name) {
    life().name = requireNonNull(name);
  }

  public final ThreadGroupModel getThreadGroup() {
    return ThreadGroupModel.MAIN;
  }

  public final void checkAccess() {}

  public void setContextClassLoader(@Nullable ClassLoader loader) {}

  public @Nullable ClassLoader getContextClassLoader() {
    return null;
  }

  public void setUncaughtExceptionHandler(Thread.@Nullable UncaughtExceptionHandler handler) {
    life().handler = handler;
  }

  public static void setDefaultUncaughtExceptionHandler(
      Thread.@Nullable UncaughtExceptionHandler handler) {
    ThreadLife.setDefaultHandler(handler);
  }

  @Override
  public String toString() {
    return "Thread[" + getName() + "," + getPriority() + ",main]";
  }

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

  /** Makes the states equal that differ only in how an ended thread once slept. */
  void forgetSleeps() {
    spurious = 1;
    waited = 0;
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
    int task = Natives.allTasks() - 1;
    while (task >= 0 && of(task) != this) {
      task--;
    }
    return task;
  }

  private int number() {
    return life == null ? task() : life.number;
  }

  public long getId() {
    return PlatformModels.threadId(number());
  }

  public long threadId() {
    return getId();
  }

  public String getName() {
    return life == null || life.name == null ? PlatformModels.threadName(number()) : life.name;
  }

  /** To a lock it is a hint, which may be out of date by the time that it is used. */
  public Thread.State getState() {
    if (life != null && this != currentThread() && !isAlive()) {
      return life.started ? Thread.State.TERMINATED : Thread.State.NEW;
    }
    if (!currentThread().inLock && !currentThread().takesHints && this != currentThread()) {
      Natives.refuse("Thread.getState of another live thread, outside a lock,");
    }
    return this == currentThread()
        ? Thread.State.RUNNABLE
        : Thread.State.values()[1 + Steps.choose(5)];
  }

  /** For a stand-in: lets the running task call {@link #getState} wherever it is. */
  public static void takeStatesAsHints() {
    currentThread().takesHints = true;
  }

  public boolean isVirtual() {
    Assumption.PLATFORM_THREADS.make();
    return false;
  }

  @Override
  public int hashCode() {
    return PlatformModels.threadHash(number());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  public static native ThreadModel currentThread();

  public static void onSpinWait() {}

  public static void dumpStack() {
    Assumption.OUTPUT.make();
  }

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
