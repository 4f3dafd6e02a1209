package dev.lockstep.suite.internal.machine;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.explorer.LocalLock;
import dev.lockstep.explorer.PerCpu;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.suite.internal.Misuse;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Small programs whose verdict depends on the machine. They use only the public API. */
@SuppressWarnings("LockNotBeforeTry") // Nothing in between throws.
final class MachineWorkloads {
  /** A scenario's constants. */
  static final class Given {
    private Given() {}

    static native int variant();
  }

  private MachineWorkloads() {}

  /** The more urgent task waits for the other: it spins, naps, sleeps for a time, or parks. */
  static final class Waiter implements Workload {
    private volatile boolean done;
    private volatile @Nullable Thread waiter;

    Waiter() {
      Cpus.setPriority(1, 1);
    }

    @Override
    public void run(int task) throws InterruptedException {
      if (task == 0) {
        done = true;
        LockSupport.unpark(waiter);
        return;
      }
      waiter = Thread.currentThread();
      while (!done) {
        switch (Given.variant()) {
          case 0 -> Thread.onSpinWait();
          case 1 -> Cpus.nap();
          case 2 -> Thread.sleep(1);
          default -> LockSupport.park();
        }
      }
    }
  }

  /** Tasks, and from variant 4 on an interrupt, write to per-CPU data under some protection. */
  static final class Counters implements Workload {
    private static final class Counter {
      int value;
    }

    private final PerCpu<Counter> counters = new PerCpu<>(Counter::new);
    private final LocalLock lock =
        switch (Given.variant()) {
          case 3 -> LocalLock.sleeping(ReentrantLock::new);
          case 5 -> LocalLock.againstInterrupts();
          default -> LocalLock.againstTasks();
        };

    Counters() {
      if (Given.variant() >= 4) {
        Cpus.makeDevice(1);
      }
    }

    @Override
    public void run(int task) {
      if (task == 1 && Given.variant() >= 4) {
        Cpus.interrupt(Cpus.HARD, this::count);
      } else if (Given.variant() == 0) {
        count();
      } else if (Given.variant() == 1) {
        Cpus.disableMigration();
        count();
        Cpus.enableMigration();
      } else {
        lock.lock();
        count();
        lock.unlock();
      }
    }

    private void count() {
      counters.get().value++;
    }
  }

  /** A task and a handler share a spinlock. The task turns off the variant's level, if it can. */
  static final class SharedWithHandler implements Workload {
    private final AtomicBoolean taken = new AtomicBoolean();

    SharedWithHandler() {
      Cpus.makeDevice(1);
    }

    @Override
    public void run(int task) {
      if (task == 1) {
        Cpus.interrupt(Given.variant() == 3 ? Cpus.NMI : Cpus.HARD, this::section);
      } else if (Given.variant() == 0) {
        section();
      } else {
        int level = Math.min(Given.variant(), Cpus.HARD);
        Cpus.disableInterrupts(level);
        section();
        Cpus.enableInterrupts(level);
      }
    }

    private void section() {
      while (taken.getAndSet(true)) {
        Thread.onSpinWait();
      }
      taken.set(false);
    }
  }

  /** Two devices, of which the second has the variant's level. It fails if their handlers nest. */
  static final class Nesting implements Workload {
    @Unwatched private boolean inside;

    Nesting() {
      Cpus.makeDevice(0);
      Cpus.makeDevice(1);
    }

    @Override
    public void run(int task) {
      Cpus.interrupt(
          task == 0 ? Cpus.SOFT : Given.variant(),
          () -> {
            Misuse.require(!inside, "handlers nest");
            inside = true;
            Steps.pause("handles");
            inside = false;
          });
    }
  }

  /** Parks with preemption off, or with migration off, or turns on what is on. */
  static final class Careless implements Workload {
    @Override
    public void run(int task) {
      switch (Given.variant()) {
        case 0 -> Cpus.disablePreemption();
        case 1 -> Cpus.disableMigration();
        default -> Cpus.enablePreemption();
      }
      LockSupport.parkNanos(1);
    }
  }

  /** The second task makes one call. The first works for ever, in stretches with preemption off. */
  static final class Rivals implements Workload {
    Rivals() {
      Cpus.setPriority(0, Given.variant());
    }

    @Override
    public void run(int task) {
      Steps.idle();
      while (task == 0 && Steps.choose(2) == 1) {
        Cpus.disablePreemption();
        Steps.pause("works");
        Cpus.enablePreemption();
        Steps.pause("goes on");
      }
      if (task == 1) {
        Steps.enter("try");
        Cpus.disablePreemption();
        Cpus.enablePreemption();
        Steps.enter("held");
      }
    }
  }
}
