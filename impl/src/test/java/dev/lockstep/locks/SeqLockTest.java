package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

class SeqLockTest extends ExclusiveLockContract {
  private static final class Pair {
    long first;
    long second;

    void advance() {
      first++;
      second++;
    }

    boolean isWhole() {
      return first == second;
    }
  }

  @Override
  Lock newLock() {
    return new SeqLock().writeLock();
  }

  private static void race(Runnable write, Runnable read) throws Exception {
    Threads.hammer(
        4, 50_000, () -> (ThreadLocalRandom.current().nextInt(4) == 0 ? write : read).run());
  }

  @Test
  void noTornReadIsAccepted() throws Exception {
    SeqLock sequence = new SeqLock();
    Pair pair = new Pair();
    race(
        () -> {
          sequence.writeLock().lock();
          try {
            pair.advance();
          } finally {
            sequence.writeLock().unlock();
          }
        },
        () ->
            assertThat(sequence.read(pair::isWhole) && sequence.readOrLock(pair::isWhole))
                .isTrue());
  }

  @Test
  void aLatchIsReadWhileItsWriterStandsStill() throws Exception {
    SeqLatch<Pair> latch = new SeqLatch<>(new Pair(), new Pair());
    List<Long> seen = new ArrayList<>();

    latch.update(
        copy -> {
          copy.first++;
          seen.add(latch.read(other -> other.isWhole() ? other.first : -1));
          copy.second++;
        });

    assertThat(seen).containsExactly(0L, 1L);
    race(
        () -> latch.update(Pair::advance),
        () -> assertThat(latch.<Boolean>read(Pair::isWhole)).isTrue());
  }

  @Test
  void aBareCountFailsAReadThatOverlapsAWrite() {
    SeqCount count = new SeqCount();
    long start = count.readBegin();
    assertThat(count.readRetry(start)).isFalse();

    count.writeBegin();
    assertThat(count.readRetry(count.tryReadBegin())).isTrue();
    count.writeEnd();

    assertThat(count.readRetry(start)).isTrue();
    assertThatThrownBy(count::writeEnd).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aClockWhoseRateKeepsChangingNeverGoesBack() throws Exception {
    AtomicLong counter = new AtomicLong();
    SeqClock clock = new SeqClock(counter::incrementAndGet, 1);
    race(
        () -> clock.setRate(ThreadLocalRandom.current().nextDouble(1000)),
        () -> {
          long earlier = clock.now();
          assertThat(clock.now()).isGreaterThanOrEqualTo(earlier);
        });

    assertThat(clock.now()).isPositive();
  }
}
