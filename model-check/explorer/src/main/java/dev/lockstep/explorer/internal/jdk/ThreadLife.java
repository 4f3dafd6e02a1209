package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import org.jspecify.annotations.Nullable;

/**
 * What a thread is made with, and how it starts and ends. A thread that starts is given a spare
 * task, which until then has been blocked in {@link #carry}.
 */
@SuppressWarnings("ReferenceEquality") // A subclass of Thread may have its own equals.
public final class ThreadLife {
  /** How many threads the code has made, and how many of those with no name. */
  @Unwatched private static int made;

  @Unwatched private static int nameless;
  @Unwatched private static boolean hasInheritable;
  @Unwatched private static Thread.@Nullable UncaughtExceptionHandler defaultHandler;

  /** What its id and its hash code are made from. */
  @Unwatched final int number;

  /** Null for the name that its platform gives a task. */
  @Unwatched @Nullable String name;

  @Unwatched boolean started;
  @Unwatched boolean daemon;
  @Unwatched int priority = Thread.NORM_PRIORITY;
  @Unwatched Thread.@Nullable UncaughtExceptionHandler handler;
  @Unwatched private @Nullable Runnable target;

  /** For the thread of a workload's task. */
  ThreadLife(int task) {
    number = task;
    started = true;
  }

  /** For a thread that the running one makes. */
  ThreadLife(@Nullable Runnable target, @Nullable String name) {
    if (hasInheritable) {
      Natives.refuse("a thread that may inherit an InheritableThreadLocal");
    }
    ThreadModel parent = ThreadModel.currentThread();
    this.target = target;
    this.name = name != null ? name : "Thread-" + nameless++;
    number = Steps.tasks() + made++;
    daemon = parent.isDaemon();
    priority = parent.getPriority();
  }

  static void forbidChildren() {
    hasInheritable = true;
  }

  static void setDefaultHandler(Thread.@Nullable UncaughtExceptionHandler other) {
    Steps.pause("set the default handler");
    defaultHandler = other;
  }

  void runTarget() {
    if (target != null) {
      target.run();
    }
  }

  static void start(ThreadModel thread) {
    thread.startOrder = false;
    if (thread.life().started) {
      throw new IllegalThreadStateException();
    }
    Assumption.STARTED_THREADS.make();
    thread.life().started = true;
    Natives.giveTask(thread);
  }

  /** All that a spare task does. */
  public static void carry(int task) {
    ThreadModel thread = ThreadModel.of(task);
    boolean unused = thread.startOrder;
    Steps.await(Natives.hasThread(task));
    Natives.note("(begins)");
    if (thread.isDaemon()) {
      Steps.enter(Natives.DAEMON);
    }
    try {
      thread.run();
    } catch (Throwable thrown) {
      if (!isHandled(thrown)) {
        throw thrown;
      }
    }
    end();
  }

  /** A handler does not hide a failed assertion. */
  static boolean isHandled(Throwable thrown) {
    ThreadLife life = ThreadModel.currentThread().life();
    Thread.UncaughtExceptionHandler found = life.handler != null ? life.handler : defaultHandler;
    if (found == null || thrown instanceof AssertionError) {
      return false;
    }
    found.uncaughtException(Thread.currentThread(), thrown);
    return true;
  }

  /** As in the JDK, it takes the thread's monitor for a moment, and wakes all who wait on that. */
  static void end() {
    ThreadModel self = ThreadModel.currentThread();
    self.endOrder = false;
    Steps.await(Natives.isMonitorFree(self));
    Natives.note("(ends)");
    for (int task = 0; task < Natives.allTasks(); task++) {
      if (ThreadModel.of(task).waitsOn == self) {
        ThreadModel.of(task).waitsOn = null;
      }
    }
    self.life().target = null;
    self.forgetSleeps();
    ThreadModel.end();
  }

  static boolean isAlive(ThreadModel thread) {
    boolean unused = thread.endOrder;
    if (thread.life().number < Steps.tasks() && !Natives.isProgram()) {
      Natives.refuse("the end of the thread of a workload's task");
    }
    return thread.life().started && !thread.ended;
  }

  static int countAlive() {
    if (!Natives.isProgram()) {
      Natives.refuse("Thread.activeCount outside a program");
    }
    Assumption.ALONE_IN_GROUP.make();
    int alive = 0;
    for (int task = 0; task < Natives.allTasks(); task++) {
      alive += (task == 0 || Natives.hasThread(task)) && !ThreadModel.of(task).ended ? 1 : 0;
    }
    return alive;
  }

  static void join(ThreadModel thread, long nanos) throws InterruptedException {
    if (ThreadModel.holdsLock(thread)) {
      joinInMonitor(thread, nanos);
    } else if (isAlive(thread)) {
      if (ThreadModel.currentThread().noticesInterrupt()) {
        ThreadModel.throwIfInterrupted();
      }
      Steps.await(nanos != ThreadModel.UNTIMED);
      ClockModel.timeOut(nanos);
      Natives.note("the join times out");
    } else {
      Natives.noteThread("join", thread);
    }
  }

  private static void joinInMonitor(ThreadModel thread, long nanos) throws InterruptedException {
    if (nanos != ThreadModel.UNTIMED) {
      Natives.refuse("a timed join within the thread's own monitor");
    }
    while (isAlive(thread)) {
      MonitorModel.wait(thread);
    }
  }
}
