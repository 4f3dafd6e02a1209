package dev.lockstep.explorer;

import dev.lockstep.explorer.internal.machine.CpuModel;

/**
 * What a {@link Workload} or a stand-in may ask of its scenario's {@link Machine}. Like {@link
 * Steps}, it works only under the explorer. A scenario that has no machine is refused.
 *
 * <p>Each {@code disable} nests, and needs its own {@code enable}; one too many throws {@link
 * IllegalStateException}. Sections that keep each other off a CPU are ordered, as if by a lock. In
 * the workload's constructor they do nothing.
 */
public final class Cpus {
  /** The level of a soft interrupt. */
  public static final int SOFT = 1;

  /** The level of a hard interrupt. */
  public static final int HARD = 2;

  /** The lowest level that cannot be turned off. */
  public static final int NMI = 3;

  /** The highest level of an interrupt. */
  public static final int MAX_LEVEL = 7;

  private Cpus() {}

  /** Returns the number of CPUs. */
  public static int count() {
    return CpuModel.count();
  }

  /** Returns the running task's CPU. Unless it {@link #isPinned}, that may be any of them. */
  public static int current() {
    return CpuModel.current();
  }

  /** Returns whether the running task cannot change its CPU at present. */
  public static boolean isPinned() {
    return CpuModel.isPinned();
  }

  /** Sets the priority with which a task is scheduled. All start at 0, and more is more urgent. */
  public static void setPriority(int task, int priority) {
    CpuModel.setPriority(task, priority);
  }

  /** For the workload's constructor: the task, or its interrupts, run on this CPU alone. */
  public static void bind(int task, int cpu) {
    CpuModel.bind(task, cpu);
  }

  /** For the workload's constructor: the task is a device, and runs only in {@link #interrupt}. */
  public static void makeDevice(int task) {
    CpuModel.makeDevice(task);
  }

  /**
   * For a device: {@linkplain Steps#idle idles}, and then runs the handler on some CPU. That CPU
   * must have this level turned on, and be in no handler of this level or a higher one. Whatever
   * ran there stands still until the handler returns.
   *
   * @param level from {@link #SOFT} to {@link #MAX_LEVEL}
   */
  public static void interrupt(int level, Runnable handler) {
    CpuModel.interrupt(level, handler);
  }

  /** Keeps the running task on its CPU. Others may still preempt it, and it may sleep. */
  public static void disableMigration() {
    CpuModel.pin();
  }

  /** Undoes {@link #disableMigration}. */
  public static void enableMigration() {
    CpuModel.unpin();
  }

  /** Keeps other tasks off the running task's CPU. Interrupts still come. It must not sleep. */
  public static void disablePreemption() {
    CpuModel.mask(0);
  }

  /** Undoes {@link #disablePreemption}. */
  public static void enablePreemption() {
    CpuModel.unmask(0);
  }

  /**
   * Keeps other tasks off the CPU, and interrupts up to a level: {@link #SOFT} or {@link #HARD}.
   */
  public static void disableInterrupts(int level) {
    CpuModel.mask(maskable(level));
  }

  /** Undoes {@link #disableInterrupts} of the same level. */
  public static void enableInterrupts(int level) {
    CpuModel.unmask(maskable(level));
  }

  /** Sleeps for a short time, in which less urgent tasks may run. It is a switch point. */
  public static void nap() {
    CpuModel.nap();
  }

  private static int maskable(int level) {
    if (level != SOFT && level != HARD) {
      throw new IllegalArgumentException("only soft and hard interrupts can be turned off");
    }
    return level;
  }
}
