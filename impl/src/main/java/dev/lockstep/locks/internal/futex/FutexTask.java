package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Shortcut;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.TaskLocal;
import org.jspecify.annotations.Nullable;

/** A task's part in futexes: what has to be given up when it ends. */
public final class FutexTask {
  /** How far the task's exit has got. */
  public enum Life {
    ALIVE,
    EXITING,
    DEAD
  }

  private static final TaskLocal<FutexTask> PART = new TaskLocal<>(FutexTask::watch);
  private static final Shortcut<RobustEntries> ROBUST =
      Scheduler.shortcut(() -> of(Scheduler.current()).robust);

  /** Only the task uses it, and after its end whoever runs its exit. */
  public final RobustEntries robust;

  /**
   * Held throughout the exit, so that others can wait for it. They sleep, since an urgent one that
   * spun could keep the exit off its CPU.
   */
  final Mutex exitLock = new Mutex();

  /** The states that the task owns. Its {@code piLock} guards this field and the next. */
  final PriorityList<PiState> states = new PriorityList<>();

  Life life = Life.ALIVE;

  private FutexTask(Task task) {
    robust = new RobustEntries(task);
  }

  private static FutexTask watch(Task self) {
    // Others lock the task's piLock once they know its id.
    PiTask unused = PiTask.of(self);
    Scheduler.atExit(self, FutexExit::exit);
    return new FutexTask(self);
  }

  /** Returns the task's part. Once it has one, its futexes are given up when it ends. */
  public static FutexTask of(Task task) {
    return PART.of(task);
  }

  /** Returns the running task, whose id may from now on stand in a futex. */
  public static Task currentWatched() {
    Task self = Scheduler.current();
    FutexTask unused = of(self);
    return self;
  }

  /** Returns the running task's list. Its id may from now on stand in a futex. */
  public static RobustEntries currentRobust() {
    return Scheduler.own(ROBUST);
  }

  /** Returns the task with an id that a user has written, if it is one that can own a futex. */
  static @Nullable Task withTid(int tid) {
    Task task = Scheduler.findTask(tid);
    return task == null || PART.find(task) == null ? null : task;
  }
}
