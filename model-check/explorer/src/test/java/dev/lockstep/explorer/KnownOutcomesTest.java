package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small programs whose outcomes are known. */
@SuppressWarnings("NonAtomicVolatileUpdate")
class KnownOutcomesTest {
  private static Set<List<Long>> values(long... values) {
    return Arrays.stream(values).mapToObj(List::of).collect(Collectors.toSet());
  }

  static final class StoreBuffering implements Workload {
    volatile int x;
    volatile int y;
    int sawY;
    int sawX;

    @Override
    public void run(int task) {
      if (task == 0) {
        x = 1;
        sawY = y;
      } else {
        y = 1;
        sawX = x;
      }
    }
  }

  @Test
  void storeBufferingNeverReadsTwoZeros() {
    assertThat(Explored.of(StoreBuffering.class, 2).outcomes("sawX", "sawY"))
        .containsExactlyInAnyOrder(List.of(0L, 1L), List.of(1L, 0L), List.of(1L, 1L));
  }

  static final class LostUpdates implements Workload {
    volatile int count;

    @Override
    public void run(int task) {
      for (int i = 0; i < 5; i++) {
        count++;
      }
    }
  }

  /** The 2 needs four preemptions at exactly the right places. */
  @Test
  void twoTasksThatAddFiveEachCanEndAnywhereFromTwoToTen() {
    assertThat(Explored.of(LostUpdates.class, 2).outcomes("count"))
        .isEqualTo(values(2, 3, 4, 5, 6, 7, 8, 9, 10));
  }

  static final class Interleavings implements Workload {
    int order;

    private synchronized void sign(int task) {
      order = order * 4 + task + 1;
    }

    @Override
    public void run(int task) {
      sign(task);
      synchronized (this) {
        sign(task);
      }
    }
  }

  @Test
  void threeTasksOfTwoStepsInterleaveInNinetyWays() {
    Explored explored = Explored.of(Interleavings.class, 3);
    assertThat(explored.outcomes("order")).hasSize(90);
    assertThat(explored.racyField()).isEmpty();
  }

  static final class CheckThenAct implements Workload {
    final AtomicInteger number = new AtomicInteger();
    final AtomicBoolean flag = new AtomicBoolean();
    final AtomicLong wide = new AtomicLong();
    final AtomicReference<Object> reference = new AtomicReference<>();
    @Unwatched int winners;

    @Override
    public void run(int task) {
      boolean won =
          switch ((int) Inputs.first) {
            case 0 -> number.get() == 0 && number.incrementAndGet() > 0;
            case 1 -> !flag.getOpaque() && (flag.getAndSet(true) || task >= 0);
            case 2 -> wide.getAcquire() == 0 && wide.addAndGet(1) > 0;
            default -> reference.get() == null && reference.getAndSet(this) != flag;
          };
      winners += won ? 1 : 0;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aTaskIsSwitchedOutBetweenTwoAtomicOperations(int atomic) {
    assertThat(Explored.of(CheckThenAct.class, 2, atomic).outcomes("winners"))
        .isEqualTo(values(1, 2));
  }

  static final class Choices implements Workload {
    final AtomicInteger cell = new AtomicInteger();
    int result;

    @Override
    public void run(int task) {
      int first = Steps.choose(3);
      result =
          10 * first
              + (first == 1 ? Steps.choose(2) : 0)
              + (cell.weakCompareAndSetVolatile(0, 1) ? 100 : 0);
    }
  }

  @Test
  void everyFreeChoiceIsTakenAndAWeakCompareAndSetMayFail() {
    assertThat(Explored.of(Choices.class, 1).outcomes("result"))
        .isEqualTo(values(0, 10, 11, 20, 100, 110, 111, 120));
  }

  static final class TreiberStack implements Workload {
    record Node(int value, Node below) {}

    final AtomicReference<Node> top = new AtomicReference<>();
    @Unwatched int popped;

    @Override
    public void run(int task) {
      Node seen;
      do {
        seen = top.get();
      } while (!top.compareAndSet(seen, new Node(task + 1, seen)));
      do {
        seen = top.get();
      } while (!top.compareAndSet(seen, seen.below));
      popped += seen.value << (2 * task);
    }
  }

  /** Each task holds objects that the others' steps renumber. */
  @Test
  void aLockFreeStackHandsOutEveryPermutation() {
    Explored explored = Explored.of(TreiberStack.class, 3);
    assertThat(explored.outcomes("popped"))
        .isEqualTo(values(0b01_10_11, 0b01_11_10, 0b10_01_11, 0b10_11_01, 0b11_01_10, 0b11_10_01));
    assertThat(explored.racyField()).isEmpty();
    assertThat(explored.failures()).isEmpty();
  }

  static final class Garbage implements Workload {
    volatile Object latest;

    @Override
    public void run(int task) {
      while (true) {
        int dead = Steps.choose(100);
        Object mine = new int[dead % 1];
        latest = mine;
      }
    }
  }

  @Test
  void garbageAndDeadLocalsAreNoPartOfAState() {
    // Each task is at its start or about to publish, and something has been published or not.
    assertThat(Explored.of(Garbage.class, 2).graph.nodes()).isEqualTo(7);
  }

  static final class Publication implements Workload {
    static final class Box {
      final int fixed;
      int loose;

      Box(AtomicReference<Box> leakTo) {
        if (leakTo != null) {
          leakTo.setOpaque(this);
        }
        fixed = Steps.task() + 1;
        loose = 1;
      }
    }

    final AtomicReference<Box> shared = new AtomicReference<>();
    int seen;

    @Override
    public void run(int task) {
      if (task == 0) {
        shared.setOpaque(new Box(Inputs.first == 2 ? shared : null));
        return;
      }
      Box box = shared.getOpaque();
      seen = box == null ? 0 : Inputs.first == 1 ? box.loose : box.fixed;
    }
  }

  @Test
  void onlyAFinalFieldSetBeforeItsObjectEscapesNeedsNoOrdering() {
    assertThat(Explored.of(Publication.class, 2, 0).racyField()).isEmpty();
    assertThat(Explored.of(Publication.class, 2, 1).racyField()).contains("loose");
    assertThat(Explored.of(Publication.class, 2, 2).racyField()).contains("fixed");
  }

  static final class PlainSpin implements Workload {
    boolean ready;

    @Override
    public void run(int task) {
      if (task == 0) {
        ready = true;
      }
      while (!ready) {
        Thread.onSpinWait();
      }
    }
  }

  @Test
  void aSpinOnAPlainFieldIsARaceAndNoEndlessStep() {
    assertThat(Explored.of(PlainSpin.class, 2).racyField()).contains("ready");
  }

  static final class MixedModes implements Workload {
    final AtomicInteger cell = new AtomicInteger();

    @Override
    public void run(int task) {
      if (task == 0) {
        cell.setPlain(1);
      } else {
        cell.incrementAndGet();
      }
    }
  }

  @Test
  void aPlainAccessRacesWithAnAtomicOne() {
    assertThat(Explored.of(MixedModes.class, 2).racyField()).contains("value");
  }
}
