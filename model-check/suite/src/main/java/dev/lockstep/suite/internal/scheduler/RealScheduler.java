package dev.lockstep.suite.internal.scheduler;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Events;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.internal.Reaper;
import dev.lockstep.locks.internal.scheduler.PerThread;
import dev.lockstep.locks.internal.scheduler.Permit;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Shortcut;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.SleepingLocks;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the library's own {@link Scheduler} run under the explorer, on the models of the JDK. Only
 * what needs the collector, a thread of its own or a thousand turns of a loop is stood in for.
 */
public final class RealScheduler {

  /**
   * What matters only to starvation, to priorities, or to more tasks and locks than there are here.
   */
  private static final List<String> UNJUDGED =
      List.of(
          "startSpinning",
          "startBackingOff",
          "keepSpinning",
          "needResched",
          "linger",
          "sitOut",
          "startPatience",
          "isOutOfPatience",
          "wakeBatch",
          "maxLockDepth",
          "futexBuckets",
          "priorityChanged",
          "atExit");

  private RealScheduler() {}

  /** Returns the scenario with the stand-ins. */
  public static Scenario under(Scenario scenario) {
    return scenario
        .standIn(hidden("TaskTable"), Table.class)
        .standIn(hidden("LiveTasks"), Live.class)
        .standIn(hidden("RecentAnswers"), NoAnswers.class)
        .standIn(Reaper.class, NoReaper.class)
        .standIn(hidden("Spinning"), ShortSpinning.class)
        .notJudging(SleepingLocks.UNJUDGED)
        .notJudging(UNJUDGED.stream().map(method -> "Scheduler." + method).toArray(String[]::new))
        .assuming(
            "A spin budget of the library's that lasts for one turn stands for one of any length.");
  }

  /** Returns a class that the scheduler keeps to itself. */
  static Class<?> hidden(String name) {
    try {
      return Class.forName(
          Scheduler.class.getPackageName() + "." + name, false, Scheduler.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new LinkageError("the scheduler has no class " + name, e);
    }
  }

  /** A task's id is its index plus one. */
  static final class Table {
    private static final class Slot {
      @Unwatched @Nullable Task task;
    }

    private final Slot[] slots = new Slot[Steps.tasks() + 1];

    Table() {
      for (int id = 0; id < slots.length; id++) {
        slots[id] = new Slot();
      }
    }

    Task register() {
      Events.takeStatesAsHints();
      Task task = new Task(Steps.task() + 1, 0);
      slots[task.id].task = task;
      return task;
    }

    Task find(int id) {
      return requireNonNull(peek(id));
    }

    @Nullable Task peek(int id) {
      return id < slots.length ? slots[id].task : null;
    }
  }

  /** No thread-local is erased here. */
  static final class Live {
    private final Table table;

    Live(Table table) {
      this.table = table;
    }

    Task current() {
      return table.register();
    }
  }

  /** Every thread goes the long way, as one does whose slot is taken. */
  static final class NoAnswers {
    private NoAnswers() {}

    static PerThread[] newSlots() {
      return new PerThread[0];
    }

    static <T extends PerThread> T follow(Shortcut<T> shortcut) {
      return shortcut.source().get();
    }
  }

  /** No task ends while the others need what it holds. */
  static final class NoReaper {
    private NoReaper() {}

    static void watch(Thread watched, Runnable exit) {}
  }

  /** Spends a budget in one turn, provided that the scheduler has begun to count. */
  static final class ShortSpinning {
    private static final int SPENT = Integer.MAX_VALUE / 2;

    // It runs in the library's package, where the field can be seen.
    private static final VarHandle SPINS = spins();

    private ShortSpinning() {}

    private static VarHandle spins() {
      try {
        return MethodHandles.lookup().findVarHandle(Task.class, "spins", int.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("a task has no field spins", e);
      }
    }

    static void pause(int times) {
      Task self = Scheduler.current();
      if ((int) SPINS.get(self) > 0) {
        SPINS.set(self, SPENT);
      }
    }

    static int relax(int spins) {
      return SPENT;
    }

    static void holdBack(Task self) {}

    static void linger(BooleanSupplier obstacle, WaitMode mode, long deadline) {}

    static void sitOut(BooleanSupplier isFree) {}

    static void beforeParking(Permit permit) {}
  }
}
