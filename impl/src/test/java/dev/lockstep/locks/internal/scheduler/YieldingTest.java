package dev.lockstep.locks.internal.scheduler;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** On a clock of the test's own, which wraps round. The checker assumes that a watch ends. */
class YieldingTest {
  private static final long QUICK = MICROSECONDS.toNanos(1);
  private static final long TIME_SLICE = MILLISECONDS.toNanos(3);

  private long now = Long.MAX_VALUE - MICROSECONDS.toNanos(10);
  private long yieldNanos = QUICK;
  private final Permit permit = new Permit();
  private final Yielding yielding = new Yielding(() -> now, () -> now += yieldNanos);

  /** Returns how long it took. */
  private long watch() {
    long start = now;
    yielding.watch(permit);
    return now - start;
  }

  @Test
  void aWatchEndsThoughNoPermitComes() {
    assertThat(watch()).isEqualTo(Yielding.MOMENT_NANOS);
  }

  @Test
  void thereIsNoYieldOnceThePermitIsGiven() {
    permit.give(Thread.currentThread());

    assertThat(watch()).isZero();
    assertThat(permit.isGiven()).isTrue();
  }

  @Test
  void aSlowYieldAmongManyQuickOnesBringsOnlyAShortRest() {
    for (int round = 0; round < 5; round++) {
      now += SECONDS.toNanos(1);
      yieldNanos = TIME_SLICE;
      assertThat(watch()).isEqualTo(TIME_SLICE);

      yieldNanos = QUICK;
      assertThat(watch()).isZero();
      now += TIME_SLICE;
      assertThat(watch()).isEqualTo(Yielding.MOMENT_NANOS);
    }
  }

  @Test
  void besideThreadsThatComputeLittleTimeGoesIntoYields() {
    yieldNanos = TIME_SLICE;
    long start = now;
    long lost = 0;
    while (now - start < SECONDS.toNanos(10)) {
      lost += watch();
      now += MICROSECONDS.toNanos(100);
    }
    assertThat(lost).isLessThan((now - start) / 50);

    yieldNanos = QUICK;
    now += Yielding.LONGEST_REST_NANOS;
    assertThat(watch()).isEqualTo(Yielding.MOMENT_NANOS);
  }
}
