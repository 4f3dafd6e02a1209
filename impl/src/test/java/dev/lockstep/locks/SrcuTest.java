package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class SrcuTest {
  private static final class Resource {
    boolean closed;
  }

  private final Srcu srcu = new Srcu();

  @Test
  void noReaderFindsWhatAnUpdaterHasClosed() throws Exception {
    AtomicReference<Resource> current = new AtomicReference<>(new Resource());

    Threads.hammer(
        4,
        20_000,
        () -> {
          int choice = ThreadLocalRandom.current().nextInt(100);
          if (choice > 1) {
            int index = srcu.readLock();
            assertThat(current.get().closed).isFalse();
            srcu.readUnlock(index);
            return;
          }
          Resource old = current.getAndSet(new Resource());
          if (choice == 0) {
            srcu.call(() -> old.closed = true);
          } else {
            srcu.synchronize();
            old.closed = true;
          }
        });
  }

  @Test
  void aGracePeriodSleepsThroughAnInterruptUntilAnotherThreadEndsTheSection() throws Exception {
    int index = srcu.readLock();
    Threads.Running<Boolean> updater =
        Threads.start(
            () -> {
              Thread.currentThread().interrupt();
              srcu.synchronize();
              return Thread.interrupted();
            });
    while (updater.thread().getState() != Thread.State.TIMED_WAITING) {
      Thread.onSpinWait();
    }

    assertThat(updater.result().isDone()).isFalse();
    Threads.hammer(1, 1, () -> srcu.readUnlock(index));

    assertThat(updater.get()).isTrue();
  }

  @Test
  void aCallbackThatThrowsStopsNoOther() {
    List<Object> seen = new CopyOnWriteArrayList<>();
    RuntimeException fault = new IllegalStateException();

    srcu.call(
        () -> {
          Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> seen.add(thrown));
          throw fault;
        });
    srcu.call(() -> seen.add(Thread.currentThread().isDaemon()));
    srcu.barrier();

    assertThat(seen).containsExactly(fault, true);
  }
}
