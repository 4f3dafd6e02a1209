package dev.lockstep.locks;

import static dev.lockstep.locks.Threads.elsewhere;
import static dev.lockstep.locks.Threads.succeedsElsewhere;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OptimisticSpinQueueTest {
  private final OptimisticSpinQueue queue = new OptimisticSpinQueue();
  private long counter;

  @ParameterizedTest
  @ValueSource(ints = {2, 16})
  void noIncrementIsLost(int threads) throws Exception {
    AtomicLong successes = new AtomicLong();
    Threads.hammer(
        threads,
        100_000 / threads,
        () -> {
          if (queue.lock()) {
            counter++;
            queue.unlock();
            successes.incrementAndGet();
          }
        });
    assertThat(counter).isPositive().isEqualTo(successes.get());
    assertThat(queue.lock()).isTrue();
  }

  @Test
  void aWaiterGivesUpOnAHolderThatStays() throws Exception {
    assertThat(queue.lock()).isTrue();
    assertThat(succeedsElsewhere(queue::lock)).isFalse();
    queue.unlock();
    assertThat(succeedsElsewhere(queue::lock)).isTrue();
  }

  @Test
  void misuseThrowsAndChangesNothing() throws Exception {
    OptimisticSpinQueue other = new OptimisticSpinQueue();
    assertThatThrownBy(queue::unlock).isInstanceOf(IllegalMonitorStateException.class);
    assertThat(queue.lock()).isTrue();
    assertThatThrownBy(queue::lock).isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(other::lock).isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(other::unlock).isInstanceOf(IllegalMonitorStateException.class);
    assertThat(elsewhere(() -> catchThrowable(queue::unlock)))
        .isInstanceOf(IllegalMonitorStateException.class);
    queue.unlock();
    assertThat(other.lock()).isTrue();
  }
}
