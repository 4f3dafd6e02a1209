package dev.lockstep.locks.internal.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.locks.Threads;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ShortcutTest {
  private static final class Own extends PerThread {
    Own() {
      super(Thread.currentThread());
    }
  }

  private final AtomicInteger asked = new AtomicInteger();
  private final ThreadLocal<Own> local = ThreadLocal.withInitial(Own::new);
  private final Shortcut<Own> shortcut =
      Scheduler.shortcut(
          () -> {
            asked.incrementAndGet();
            return local.get();
          });

  @Test
  void theLongWayIsGoneOnce() {
    assertThat(Scheduler.own(shortcut)).isSameAs(Scheduler.own(shortcut)).isSameAs(local.get());
    assertThat(asked).hasValue(1);
  }

  @Test
  void aThreadThatReportsAnothersIdGetsItsOwnAndLeavesTheSlotAlone() throws Exception {
    Own ours = Scheduler.own(shortcut);
    long id = Thread.currentThread().getId();
    FutureTask<Own> theirs = new FutureTask<>(() -> Scheduler.own(shortcut));
    Thread impostor =
        new Thread(theirs) {
          @Override
          public long getId() {
            return id;
          }
        };
    impostor.start();

    assertThat(theirs.get().thread).isSameAs(impostor);
    assertThat(Scheduler.own(shortcut)).isSameAs(ours);
    assertThat(asked).hasValue(2);
  }

  @Test
  void aSweepLetsGoOfEndedThreadsAlone() throws Exception {
    Own ours = Scheduler.own(shortcut);
    Threads.elsewhere(() -> Scheduler.own(shortcut)).thread.join();

    RecentAnswers.sweep();

    assertThat(shortcut.slots()).filteredOn(Objects::nonNull).containsExactly(ours);
  }
}
