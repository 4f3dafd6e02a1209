package dev.lockstep.explorer.internal.machine;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.jdk.Natives;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Runs under the explorer, and keeps the books behind {@link Cpus}. {@link MachineSpace} reads
 * them, and drops the steps of whoever has no CPU.
 *
 * <p>A task has no CPU in the books until something pins it. So migration adds no states.
 */
public final class CpuModel {
  static final int NONE = -1;

  /** The bits that count how often one level is masked. */
  private static final int DEPTH_BITS = 8;

  private static final int MAX_DEPTH = (1 << DEPTH_BITS) - 1;

  /** One task, or one device. {@link Context} is the same to the search. */
  static final class Books {
    @Unwatched int priority;
    @Unwatched boolean device;
    @Unwatched int home = NONE;
    @Unwatched int cpu = NONE;

    /** That of the handler that it is in, or 0. */
    @Unwatched int level;

    /** The highest level that it keeps off its CPU, where 0 is that of tasks. */
    @Unwatched int mask = NONE;

    /** The task that its handler has stopped, if that one is not pinned. */
    @Unwatched int beneath = NONE;

    @Unwatched int depths;
    @Unwatched int pins;
  }

  /** Orders the sections that keep one level off one CPU, for the race check. */
  private static final class Gate {
    private static final VarHandle TURN = handle();

    @SuppressWarnings("UnusedVariable") // Reached through TURN.
    @Latest
    private int turn;

    private static VarHandle handle() {
      try {
        return MethodHandles.lookup().findVarHandle(Gate.class, "turn", int.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("no field turn", e);
      }
    }

    void enter() {
      Natives.joinQuietly();
      int unused = (int) TURN.getAndAddAcquire(this, 0);
    }

    void leave() {
      Natives.joinQuietly();
      int unused = (int) TURN.getAndAddRelease(this, 0);
    }
  }

  private static final Books[] BOOKS = new Books[Natives.allTasks()];
  private static final Gate[][] GATES = new Gate[Natives.cpus()][Cpus.MAX_LEVEL + 1];

  static {
    for (int task = 0; task < BOOKS.length; task++) {
      BOOKS[task] = new Books();
    }
    for (Gate[] levels : GATES) {
      for (int level = 0; level < levels.length; level++) {
        levels[level] = new Gate();
      }
    }
  }

  private CpuModel() {}

  public static int count() {
    return GATES.length;
  }

  public static boolean isPinned() {
    return Steps.task() >= 0 && (count() == 1 || mine().cpu != NONE);
  }

  public static int current() {
    if (Steps.task() < 0) {
      return 0;
    }
    return mine().cpu != NONE ? mine().cpu : anyCpu();
  }

  public static void setPriority(int task, int priority) {
    if (BOOKS[task].priority != priority && Steps.task() >= 0) {
      Natives.note("t" + (task + 1) + " runs with priority " + priority);
    }
    BOOKS[task].priority = priority;
  }

  public static void bind(int task, int cpu) {
    require(Natives.isBeforeTasks(), "a task is bound after the workload's constructor");
    require(cpu >= 0 && cpu < count(), "a task is bound to a CPU that the machine lacks");
    BOOKS[task].home = cpu;
    BOOKS[task].cpu = cpu;
  }

  public static void makeDevice(int task) {
    require(Natives.isBeforeTasks(), "a device is made after the workload's constructor");
    BOOKS[task].device = true;
  }

  public static void interrupt(int level, Runnable handler) {
    Books self = mine();
    require(self.device && self.level == 0, "only a device that is in no handler can interrupt");
    require(level >= Cpus.SOFT && level <= Cpus.MAX_LEVEL, "an interrupt has no such level");
    Steps.idle();
    self.cpu = self.home != NONE ? self.home : anyCpu();
    Steps.await(maskOf(self.cpu) < level);
    self.beneath = victim(self.cpu);
    self.level = level;
    self.mask = level;
    Natives.note("interrupt of level " + level + " on CPU " + self.cpu);
    GATES[self.cpu][level].enter();
    handler.run();
    require(self.depths == 0 && self.pins == 0, "a handler leaves something turned off");
    GATES[self.cpu][level].leave();
    Natives.note("the interrupt ends");
    self.level = 0;
    self.mask = NONE;
    self.beneath = NONE;
    self.cpu = self.home;
  }

  /** A task that could migrate may have been running there, and cannot until the handler ends. */
  private static int victim(int cpu) {
    if (count() == 1 || maskOf(cpu) != NONE) {
      return NONE;
    }
    int task = Steps.choose(BOOKS.length + 1) - 1;
    if (task != NONE) {
      Steps.await(!BOOKS[task].device && BOOKS[task].cpu == NONE);
      for (Books other : BOOKS) {
        Steps.await(other.beneath != task);
      }
      Natives.note("t" + (task + 1) + " was running there");
    }
    return task;
  }

  public static void pin() {
    if (Steps.task() >= 0) {
      Books self = onCpu();
      if (self.cpu == NONE) {
        Steps.pause("migration off");
        settle(self);
      }
      self.pins++;
    }
  }

  public static void unpin() {
    if (Steps.task() >= 0) {
      require(mine().pins-- > 0, "migration is turned on more often than off");
      loosen(mine());
    }
  }

  /** It is a switch point, since the task can be preempted just before it. */
  public static void mask(int level) {
    if (Steps.task() < 0) {
      return;
    }
    Books self = onCpu();
    require(depth(self, level) < MAX_DEPTH, "something is turned off again and again");
    if (level > self.mask) {
      Steps.pause(what(level) + " off");
      if (self.cpu == NONE) {
        settle(self);
      }
      while (self.mask < level) {
        GATES[self.cpu][++self.mask].enter();
      }
    }
    self.depths += 1 << (level * DEPTH_BITS);
  }

  /** It joins the step before it: whatever this CPU could do afterwards, it still can. */
  public static void unmask(int level) {
    if (Steps.task() < 0) {
      return;
    }
    Books self = mine();
    require(depth(self, level) > 0, "something is turned on more often than off");
    self.depths -= 1 << (level * DEPTH_BITS);
    int floor = self.level == 0 ? NONE : self.level;
    int before = self.mask;
    while (self.mask > floor && depth(self, self.mask) == 0) {
      GATES[self.cpu][self.mask--].leave();
    }
    if (self.mask < before) {
      Natives.note(what(level) + " on");
    }
    loosen(self);
  }

  public static void nap() {
    Steps.pause("nap ends");
    Natives.mark(StepLog.TIMER);
  }

  private static String what(int level) {
    return level == 0 ? "preemption" : level == Cpus.SOFT ? "soft interrupts" : "interrupts";
  }

  private static int depth(Books books, int level) {
    return (books.depths >> (level * DEPTH_BITS)) & MAX_DEPTH;
  }

  /**
   * Pins a task to any CPU that nothing holds. If there is none, it is for {@link MachineSpace} to
   * stop the task, which is not blocked but waits for a CPU.
   */
  private static void settle(Books self) {
    boolean anyOpen = false;
    for (int cpu = 0; cpu < count(); cpu++) {
      anyOpen |= maskOf(cpu) == NONE;
    }
    int cpu = anyCpu();
    Steps.await(!anyOpen || maskOf(cpu) == NONE);
    self.cpu = cpu;
    if (count() > 1) {
      Natives.note("on CPU " + cpu);
    }
  }

  private static int anyCpu() {
    return count() == 1 ? 0 : Steps.choose(count());
  }

  private static void loosen(Books self) {
    if (self.mask == NONE && self.pins == 0) {
      self.cpu = self.home;
    }
  }

  private static int maskOf(int cpu) {
    int mask = NONE;
    for (Books each : BOOKS) {
      mask = each.cpu == cpu ? Math.max(mask, each.mask) : mask;
    }
    return mask;
  }

  private static Books onCpu() {
    require(!mine().device || mine().level > 0, "a device is on no CPU outside its handler");
    return mine();
  }

  private static Books mine() {
    return BOOKS[Steps.task()];
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalStateException(otherwise);
    }
  }
}
