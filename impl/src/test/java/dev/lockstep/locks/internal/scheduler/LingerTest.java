package dev.lockstep.locks.internal.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The checker takes for granted that these delays end. */
class LingerTest {
  private final AtomicInteger looks = new AtomicInteger();

  private boolean lastsFor(int count) {
    return looks.incrementAndGet() <= count;
  }

  @Test
  void itEndsThoughTheObstacleStays() {
    Scheduler.linger(() -> lastsFor(1000), 0, WaitMode.UNINTERRUPTIBLE, 0);

    assertThat(looks.get()).isBetween(1, 999);
  }

  @Test
  void itEndsWithTheObstacle() {
    Scheduler.linger(() -> lastsFor(0), 0, WaitMode.UNINTERRUPTIBLE, 0);

    assertThat(looks).hasValue(1);
  }

  @Test
  void itDoesNotOutlastADeadline() {
    long now = Scheduler.deadline(0, TimeUnit.SECONDS);

    Scheduler.linger(() -> lastsFor(1000), 0, WaitMode.TIMED, now);

    assertThat(looks).hasValue(1);
  }

  @Test
  void anInterruptEndsItAndStaysSet() {
    Thread.currentThread().interrupt();

    Scheduler.linger(() -> lastsFor(1000), 0, WaitMode.INTERRUPTIBLE, 0);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(looks).hasValue(1);
  }

  @Test
  void sittingOutEndsAfterOneLookThoughTheLockStaysFree() {
    Scheduler.sitOut(() -> lastsFor(1000));

    assertThat(looks).hasValue(1);
  }

  @Test
  void thereIsNoneForAnOwnerThatHasEnded() {
    long stranger = new Task(Scheduler.current().id, -1).token;

    Scheduler.linger(() -> lastsFor(1000), stranger, WaitMode.UNINTERRUPTIBLE, 0);

    assertThat(looks).hasValue(0);
  }
}
