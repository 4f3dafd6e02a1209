package dev.lockstep.suite.internal.rt_mutex.released;

/** Scripts in which a chain of four tasks changes under a walk. */
final class RtScripts {
  private RtScripts() {}

  /**
   * t4 sets out along t3 and t2 towards t1. Meanwhile t2 gets A, releases B, and waits for the lock
   * that t4 holds: a walk that follows it there sees a cycle that never was.
   */
  static final class Moving extends Directed {
    Moving() {
      super(4, 0);
    }

    @Override
    public void run(int task) {
      switch (task) {
        case 0 -> {
          takeAndCue(A);
          cueWhenAsleep(1);
          cueWhenAsleep(2);
          unlock(A);
          awaitCues(7);
          visit(Call.LOCK, A);
        }
        case 1 -> {
          takeAndCue(B);
          awaitCues(4);
          acquire(Call.LOCK, A);
          unlock(B);
          cue();
          cueWhenAsleep(0);
          visit(Call.LOCK, D);
          unlock(A);
        }
        case 2 -> link(C, 5, Call.LOCK, B);
        default -> link(D, 6, Call.LOCK, C);
      }
    }
  }

  /**
   * t4 sets out along t3 and t2 towards t1. If t3 gives up, t1 goes on to wait for t4. Each link
   * that the walk sees is real, but they never made a cycle.
   */
  static final class Crumbling extends Directed {
    Crumbling() {
      super(4, 0);
    }

    @Override
    public void run(int task) {
      switch (task) {
        case 0 -> {
          takeAndCue(A);
          cueWhenAsleep(1);
          if (hasCues(6)) {
            visit(Call.LOCK, D);
          }
          unlock(A);
        }
        case 1 -> link(B, 4, Call.LOCK, A);
        case 2 -> {
          takeAndCue(C);
          awaitCues(5);
          visit(Call.TIMED, B);
          cue();
          unlock(C);
        }
        default -> link(D, 5, Call.LOCK, C);
      }
    }
  }
}
