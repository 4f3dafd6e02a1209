package dev.lockstep.suite.internal.scheduler;

import dev.lockstep.locks.internal.Reaper;
import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.SpinLockModel;
import dev.lockstep.suite.internal.SpinQueueModel;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Lets the library's own {@link Scheduler} run under the explorer, on the models of the JDK. Only
 * what needs the collector, a thread of its own or a thousand turns of a loop is stood in for.
 */
public final class RealScheduler {
  private static final String PACKAGE = Scheduler.class.getPackageName() + ".";

  /**
   * What matters only to starvation, to priorities, or to more tasks and locks than there are here.
   */
  private static final List<String> UNJUDGED =
      List.of(
          "startSpinning",
          "startBackingOff",
          "keepSpinning",
          "needResched",
          "startPatience",
          "isOutOfPatience",
          "wakeBatch",
          "maxLockDepth",
          "futexBuckets",
          "priorityChanged",
          "atExit");

  private RealScheduler() {}

  /** Takes the library's classes that the user's code names. Any other spinlock is an inner one. */
  public static void standInForInnerLocks(Definition scenario, Set<String> named) {
    if (!named.contains(Type.getInternalName(QSpinLock.class))
        && !named.contains(Type.getInternalName(OptimisticSpinQueue.class))) {
      scenario.standIns.put(QSpinLock.class.getName(), SpinLockModel.class.getName());
      scenario.standIns.put(OptimisticSpinQueue.class.getName(), SpinQueueModel.class.getName());
    }
  }

  public static void install(Definition scenario) {
    scenario.standIns.put(PACKAGE + "TaskTable", Table.class.getName());
    scenario.standIns.put(PACKAGE + "LiveTasks", Live.class.getName());
    scenario.standIns.put(Reaper.class.getName(), NoReaper.class.getName());
    scenario.standIns.put(PACKAGE + "Spinning", ShortSpinning.class.getName());
    scenario.unjudged.add(SleepingLocks.UNJUDGED);
    UNJUDGED.forEach(method -> scenario.unjudged.add("Scheduler." + method));
    scenario.assumed.add(
        "A spin budget of the library's that lasts for one turn stands for one of any length.");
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
      ThreadModel.takeStatesAsHints();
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
  }
}
