package dev.lockstep.suite.internal.rt_mutex.released;

import dev.lockstep.explorer.Steps;
import dev.lockstep.suite.internal.rt_mutex.RtClient;

/** The workloads that leave the order of all calls to the search. */
final class FreeScripts {
  private FreeScripts() {}

  /**
   * Each task takes one lock or both by any call. The second takes them in any order, or changes a
   * priority.
   */
  static final class AnyCall extends RtClient {
    AnyCall() {
      super(2, 0);
    }

    @Override
    public void run(int task) {
      while (true) {
        next();
        int choice = task == 0 ? A : Steps.choose(3);
        if (choice == 2) {
          setBase(0, Steps.choose(2));
        } else if (call(Call.ANY, choice)) {
          visit(Call.ANY, 1 - choice);
          unlock(choice);
        }
      }
    }
  }

  /** Two tasks take two locks in opposite orders, with room for real spinlocks. */
  static final class Crossing extends RtClient {
    Crossing() {
      super(2, 0);
      giveBasePriority(0, 1);
    }

    @Override
    public void run(int task) {
      nest(task, task == 0 ? Call.TIMED : Call.LOCK, 1 - task);
    }
  }

  /** One lock. The first task changes the second one's priority: below, at or above the third's. */
  static final class Contention extends RtClient {
    Contention() {
      super(2, 0b11);
      for (int task = 0; task < Steps.tasks(); task++) {
        giveBasePriority(task, 1);
      }
    }

    @Override
    public void run(int task) {
      while (true) {
        next();
        if (task == 0 && Steps.choose(2) == 0) {
          setBase(1 % Steps.tasks(), Steps.choose(3));
        } else if (call(
            task == 0
                ? Steps.choose(2) == 0 ? Call.LOCK : Call.TRY
                : task == 1 ? Call.LOCK : Call.TIMED,
            A)) {
          unlock(A);
        }
      }
    }
  }

  /** One lock, and equal priorities, so that nobody starves. */
  static final class Equals extends RtClient {
    Equals() {
      super(2, 0);
    }

    @Override
    public void run(int task) {
      while (true) {
        visit(task == 2 ? Call.INTERRUPTIBLE : Call.LOCK, A);
      }
    }
  }

  /** Minimal walks: t3 waits for t2, which waits for t1, which may change t3's priority. */
  static final class Chain extends RtClient {
    Chain() {
      super(2, 0b11);
      giveBasePriority(2, 1);
    }

    @Override
    public void run(int task) {
      while (true) {
        if (task == 0) {
          acquire(Call.LOCK, A);
          next();
          setBase(2, Steps.choose(2));
          unlock(A);
        } else if (task == 1) {
          nest(B, Call.TIMED, A);
        } else {
          visit(Call.TIMED, B);
        }
      }
    }
  }

  /** Two tasks take two locks in opposite orders, and a more urgent one gets in their way. */
  static final class Cycle extends RtClient {
    Cycle() {
      super(2, 0);
      giveBasePriority(2, 1);
    }

    @Override
    public void run(int task) {
      if (task < 2) {
        nest(task, Call.LOCK, 1 - task);
      } else {
        visit(Call.TIMED, A);
      }
    }
  }

  /** Each task takes a lock of its own, and then asks for the next task's. */
  static class Ring extends RtClient {
    Ring() {
      super(Steps.tasks(), 0);
      giveBasePriority(0, 1);
    }

    @Override
    public void run(int task) {
      nest(task, task == 0 ? Call.TIMED : Call.LOCK, (task + 1) % Steps.tasks());
    }
  }

  /** The last task does not close the ring. It changes the first one's priority. */
  static final class OpenRing extends Ring {
    @Override
    public void run(int task) {
      if (task < Steps.tasks() - 1) {
        super.run(task);
        return;
      }
      acquire(Call.LOCK, task);
      next();
      setBase(0, 2);
      unlock(task);
    }
  }
}
