package dev.lockstep.explorer.internal.machine;

import dev.lockstep.explorer.Machine;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Works out whether one task gets a CPU in one state. {@code Machine.tla} has the same rule.
 *
 * <p>Under fixed priorities there may be several ways to deal out the CPUs. A way is <i>just</i> if
 * no task waits while a CPU that it may use is idle, or runs a less urgent one. A task may run if
 * it does in some just way. It is sure to if in each it runs, or takes turns with an equal.
 */
public final class Dispatch {
  /**
   * What a task gets.
   *
   * @param cpus a bit for each CPU on which it may take its next step
   * @param sure whether progress may rest on that
   */
  public record Share(int cpus, boolean sure) {}

  private static final int IDLE = -1;

  private final List<Context> contexts;
  private final int task;

  /** A bit for each task that wants a CPU, and can be preempted. */
  private final int candidates;

  /** A bit for each CPU that nothing atomic holds. */
  private final int open;

  private final int[] running;
  private int cpus;
  private boolean sure = true;

  private Dispatch(Machine machine, List<Context> contexts, int runnable, int task) {
    this.contexts = contexts;
    this.task = task;
    running = new int[machine.cpus()];
    int wanting = runnable | 1 << task;
    int free = (1 << machine.cpus()) - 1;
    for (int each = 0; each < contexts.size(); each++) {
      Context context = contexts.get(each);
      wanting &= context.isAtomic() || context.device() ? ~(1 << each) : -1;
      wanting &= context.beneath() == CpuModel.NONE ? -1 : ~(1 << context.beneath());
      free &= context.isAtomic() ? ~(1 << context.cpu()) : -1;
    }
    candidates = wanting;
    open = free;
  }

  /** {@code runnable} has a bit for each task that is not asleep. */
  public static Share of(Machine machine, List<Context> contexts, int runnable, int task) {
    Context own = contexts.get(task);
    if (own.isAtomic()) {
      boolean stopped =
          contexts.stream()
              .anyMatch(other -> other.cpu() == own.cpu() && other.level() > own.level());
      return new Share(stopped ? 0 : -1, !stopped);
    }
    if (own.device()) {
      return new Share(-1, true);
    }
    Dispatch dispatch = new Dispatch(machine, contexts, runnable, task);
    if (!has(dispatch.candidates, task)) {
      return new Share(0, false);
    }
    if (machine.scheduling() == Machine.Scheduling.FAIR) {
      int usable = own.cpu() == CpuModel.NONE ? dispatch.open : dispatch.open & 1 << own.cpu();
      return new Share(usable, usable != 0);
    }
    dispatch.deal(0, dispatch.candidates);
    return new Share(dispatch.cpus, dispatch.sure && dispatch.cpus != 0);
  }

  private void deal(int cpu, int waiting) {
    if (cpu == running.length) {
      consider(waiting);
      return;
    }
    running[cpu] = IDLE;
    deal(cpu + 1, waiting);
    for (int each = 0; each < contexts.size(); each++) {
      if (has(waiting, each) && mayUse(each, cpu)) {
        running[cpu] = each;
        deal(cpu + 1, waiting & ~(1 << each));
      }
    }
  }

  private void consider(int waiting) {
    for (int each = 0; each < contexts.size(); each++) {
      if (has(waiting, each) && couldDisplace(each, false)) {
        return;
      }
    }
    for (int cpu = 0; cpu < running.length; cpu++) {
      cpus |= running[cpu] == task ? 1 << cpu : 0;
    }
    sure &= !has(waiting, task) || couldDisplace(task, true);
  }

  private boolean couldDisplace(int waiter, boolean equalsToo) {
    int priority = contexts.get(waiter).priority();
    return IntStream.range(0, running.length)
        .filter(cpu -> mayUse(waiter, cpu))
        .map(cpu -> running[cpu])
        .anyMatch(
            other ->
                other == IDLE
                    || contexts.get(other).priority() < priority
                    || (equalsToo && contexts.get(other).priority() == priority));
  }

  private boolean mayUse(int each, int cpu) {
    return has(open, cpu) && contexts.get(each).mayUse(cpu);
  }

  private static boolean has(int bits, int index) {
    return (bits >> index & 1) != 0;
  }
}
