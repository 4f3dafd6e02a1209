package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Workers;
import dev.lockstep.explorer.internal.state.NarrowArray;
import dev.lockstep.explorer.internal.state.NarrowPages;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.SequenceTable;
import dev.lockstep.explorer.internal.state.StateTable;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The compact tables lose nothing when a number outgrows two bytes. */
class TablesTest {
  private static final int MANY = 70_000;

  @Test
  void narrowListsWiden() {
    NarrowPages pages = new NarrowPages();
    NarrowArray array = new NarrowArray(MANY);
    for (int i = 0; i < MANY; i++) {
      pages.add(i);
      array.set(i, i);
    }
    int[] all = IntStream.range(0, MANY).toArray();
    assertThat(IntStream.of(all).map(pages::get).toArray()).isEqualTo(all);
    assertThat(IntStream.of(all).map(array::get).toArray()).isEqualTo(all);
  }

  @Test
  void statesThatDifferOnlyInHighBitsStayApart() {
    StateTable table = new StateTable(1, 2);
    List<int[]> states =
        List.of(
            new int[] {1, 1},
            new int[] {1, 1 + (1 << 16)},
            new int[] {1 + (1 << 16), 1},
            new int[] {1, Integer.MAX_VALUE});
    for (int round = 0; round < 2; round++) {
      // One hash for all leaves it to the comparison.
      assertThat(states).map(state -> table.intern(state, 0, 0)).containsExactly(0, 1, 2, 3);
    }
    int[] copy = new int[2];
    table.copy(3, copy, 0);
    assertThat(copy).isEqualTo(states.get(3));
  }

  @Test
  void sequencesKeepTheirIdsAcrossPagesWhateverTheirLength() {
    SequenceTable table = new SequenceTable();
    IntUnaryOperator length = id -> id % 30_000 == 7 ? 100_000 : 1 + id % 9;
    for (int round = 0; round < 2; round++) {
      for (int id = 0; id < MANY; id++) {
        for (int i = 0; i < length.applyAsInt(id); i++) {
          table.append((long) -id << 20);
        }
        assertThat(table.intern()).isEqualTo(id);
      }
    }
    SequenceTable.Reader reader = table.read(30_007);
    assertThat(LongStream.generate(reader::next).limit(100_000).distinct())
        .containsExactly(-30_007L << 20);
    assertThat(reader.hasNext()).isFalse();
  }

  @Test
  void aPairCacheComputesEachResultOnceWhileItGrows() {
    AtomicInteger calls = new AtomicInteger();
    PairCache cache = new PairCache((first, second) -> calls.getAndIncrement());
    for (int round = 0; round < 2; round++) {
      assertThat(IntStream.range(0, MANY).map(i -> cache.get(i / 100, -(i % 100))).toArray())
          .isEqualTo(IntStream.range(0, MANY).toArray());
    }
  }

  @Test
  void workersFinishAllJobsAndThrowWhatTheFirstToFailThrew() {
    AtomicInteger finished = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Workers.run(
                    finished::incrementAndGet,
                    () -> {
                      throw new LimitException("first");
                    },
                    () -> {
                      throw new OutOfMemoryError("second");
                    },
                    finished::incrementAndGet))
        .hasMessage("first");
    assertThat(finished).hasValue(2);
  }
}
