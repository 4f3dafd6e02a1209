package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.search.Hangs;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Hangs, wake-ups, monitors and limits under weak memory. */
class WeakWaitsTest {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

  private abstract static class Pair implements Workload {
    final int[] cells = new int[2];

    @Override
    public final void run(int task) {
      Steps.enter("call");
      if (task == 0) {
        first();
      } else {
        second();
      }
    }

    abstract void first();

    abstract void second();

    final void spinFor(int cell, int value) {
      while ((int) CELL.getOpaque(cells, cell) != value) {
        Thread.onSpinWait();
      }
    }
  }

  static final class Spins extends Pair {
    @Override
    void first() {
      spinFor(0, 1);
    }

    @Override
    void second() {
      CELL.setOpaque(cells, 0, 1);
    }
  }

  /** The answer can land before the write that clears its cell. */
  static final class LosesAnAnswer extends Pair {
    @Override
    void first() {
      CELL.setOpaque(cells, 0, 0);
      CELL.setOpaque(cells, 1, 1);
      spinFor(0, 1);
    }

    @Override
    void second() {
      spinFor(1, 1);
      CELL.setOpaque(cells, 0, 1);
    }
  }

  static class ParksOnAnAcquire extends Pair {
    @Unwatched private @Nullable Thread sleeper;

    @Override
    final void first() {
      sleeper = Thread.currentThread();
      while (!isSet()) {
        LockSupport.park();
      }
    }

    @Override
    final void second() {
      Steps.pause("begin");
      Steps.await(sleeper != null);
      CELL.setVolatile(cells, 0, 1);
      LockSupport.unpark(sleeper);
    }

    boolean isSet() {
      return (int) CELL.getAcquire(cells, 0) == 1;
    }
  }

  static final class ParksOnAVolatile extends ParksOnAnAcquire {
    @Override
    boolean isSet() {
      return (int) CELL.getVolatile(cells, 0) == 1;
    }
  }

  static final class Synchronizes extends Pair {
    private boolean written;

    @Override
    void first() {
      CELL.setOpaque(cells, 0, 1);
      synchronized (this) {
        written = true;
      }
    }

    @Override
    void second() {
      synchronized (this) {
        if (written && (int) CELL.getOpaque(cells, 0) == 0) {
          throw new AssertionError();
        }
      }
    }
  }

  static final class WritesForEver extends Pair {
    @Override
    void first() {
      for (int value = 0; ; value ^= 1) {
        CELL.setOpaque(cells, 0, value);
      }
    }

    @Override
    void second() {
      spinFor(1, 1);
    }
  }

  static final class Counts implements Workload {
    @Unwatched long calls;

    @Override
    public void run(int task) {
      while (true) {
        Steps.idle();
        calls += task == 0 ? 100 : 1;
      }
    }
  }

  static final class JoinsTwoAccesses extends Pair {
    @Override
    void first() {
      CELL.setOpaque(cells, 0, 1);
      Steps.joinNext();
      CELL.setOpaque(cells, 1, 1);
    }

    @Override
    void second() {}
  }

  private static Explored weak(Class<? extends Workload> workload) {
    return Explored.of(LitmusTest.WEAK, workload, 2);
  }

  @Test
  void aSpinnerThatCouldReadAnOldValueForEverDoesNotHang() {
    assertThat(weak(Spins.class).hangs(Hangs.Kind.DEADLOCK)).isFalse();
  }

  @Test
  void aSpinnerWhoseAnswerWasOverwrittenHangs() {
    assertThat(Explored.of(LosesAnAnswer.class, 2).hangs(Hangs.Kind.DEADLOCK)).isFalse();
    assertThat(weak(LosesAnAnswer.class).hangs(Hangs.Kind.DEADLOCK)).isTrue();
  }

  @Test
  void unparkIsOrderedWithVolatileAccessesOnly() {
    assertThat(weak(ParksOnAVolatile.class).hangs(Hangs.Kind.LOST_WAKE_UP)).isFalse();
    assertThat(weak(ParksOnAnAcquire.class).hangs(Hangs.Kind.LOST_WAKE_UP)).isTrue();
  }

  @Test
  void aMonitorPassesOnWhatItsHolderHasSeen() {
    Explored explored = weak(Synchronizes.class);

    assertThat(explored.failures()).isEmpty();
    assertThat(explored.racyField()).isEmpty();
  }

  @Test
  void aLimitOnOldWritesIsRecordedWhereItIsReached() {
    Semantics limited = LitmusTest.WEAK.withHistory(3);

    assertThat(Stream.of(WritesForEver.class, LosesAnAnswer.class))
        .map(
            workload ->
                Explored.of(limited, workload, 2)
                    .space
                    .anyLabel(label -> label.has(StepLog.FORGOT)))
        .containsExactly(true, false);
  }

  @Test
  void theLastNumberOfRoundsHoldsForAllLaterTasks() {
    assertThat(
            Explored.of(LitmusTest.WEAK.withRounds(List.of(3, 2)), Counts.class, 3)
                .outcomes("calls"))
        .containsExactly(List.of(304L));
  }

  @Test
  void aStepWithTwoAccessesIsRefused() {
    assertThatThrownBy(() -> weak(JoinsTwoAccesses.class))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("joined to an access to an element of int[]");
  }
}
