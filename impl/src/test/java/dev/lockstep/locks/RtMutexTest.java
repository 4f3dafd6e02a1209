package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

class RtMutexTest extends ExclusiveLockContract {
  @Override
  Lock newLock() {
    return new RtMutex();
  }

  /** Starts a thread that visits the lock with this priority, and waits until it sleeps. */
  private static <T> Threads.Running<T> waiter(Lock lock, int priority, Callable<T> inside)
      throws InterruptedException {
    return Threads.start(
            () -> {
              ThreadPriority.current().setBase(priority);
              return Threads.holding(lock, inside);
            })
        .asleepOn(lock);
  }

  @Test
  void waitersGoByPriorityAndThenByArrival() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    List<String> order = new ArrayList<>();
    List<Threads.Running<Boolean>> waiters = new ArrayList<>();
    for (String name : List.of("1a", "3a", "1b", "2a", "3b")) {
      waiters.add(waiter(lock, name.charAt(0) - '0', () -> order.add(name)));
    }
    assertThat(ThreadPriority.current().effective()).isEqualTo(3);
    lock.unlock();
    for (Threads.Running<Boolean> waiter : waiters) {
      waiter.get();
    }
    assertThat(order).containsExactly("3a", "3b", "2a", "1a", "1b");
  }

  @Test
  void aListenerHearsABoostAChangeAndTheLossOfAWaiter() throws Exception {
    List<Integer> heard = new CopyOnWriteArrayList<>();
    ThreadPriority.current().listen(heard::add);
    assertThat(lock.tryLock()).isTrue();
    AtomicReference<ThreadPriority> other = new AtomicReference<>();
    Threads.Running<Boolean> waiter =
        Threads.start(
                () -> {
                  other.set(ThreadPriority.current());
                  other.get().setBase(5);
                  return lock.tryLock(1, TimeUnit.DAYS);
                })
            .asleepOn(lock);
    other.get().setBase(7);
    waiter.thread().interrupt();
    assertThatThrownBy(waiter::get).isInstanceOf(InterruptedException.class);
    assertThat(heard).containsExactly(5, 7, 0);
    assertThat(other.get().base()).isEqualTo(7);
  }

  @Test
  void aListenerThatThrowsDoesNoHarm() throws Exception {
    List<Throwable> reported = new ArrayList<>();
    Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> reported.add(failure));
    ThreadPriority.current()
        .listen(
            priority -> {
              throw new IllegalStateException("listener");
            });
    ThreadPriority.current().setBase(1);
    assertThat(reported).map(Throwable::getMessage).containsExactly("listener");
    assertThat(ThreadPriority.current().effective()).isEqualTo(1);
  }

  @Test
  void aDeadlockNamesItsCycleAndLeavesBothLocksUsable() throws Exception {
    Lock second = new RtMutex();
    Thread.currentThread().setName("left");
    assertThat(lock.tryLock()).isTrue();
    Threads.Running<Boolean> right =
        Threads.start(() -> Threads.holding(second, () -> Threads.holding(lock, () -> true)))
            .asleepOn(lock);
    right.thread().setName("right");
    DeadlockException refusal = catchThrowableOfType(DeadlockException.class, second::lock);
    assertThat(refusal.locks()).containsExactly(second, lock);
    assertThat(refusal.owners()).containsExactly(right.thread(), Thread.currentThread());
    assertThat(refusal)
        .hasMessageContainingAll(second + ", held by \"right\"", lock + ", held by \"left\"");
    assertThat(serialised(refusal)).hasMessage(refusal.getMessage());
    lock.unlock();
    assertThat(right.get()).isTrue();
    assertThat(lock.tryLock() && second.tryLock()).isTrue();
  }

  /** Takes {@code own}, and once the other has its own too, waits interruptibly for that one. */
  private static boolean cross(Lock own, Lock other, CyclicBarrier both) throws Exception {
    return Threads.holding(
        own,
        () -> {
          both.await();
          boolean taken = other.tryLock(1, TimeUnit.DAYS);
          if (taken) {
            other.unlock();
          }
          return taken;
        });
  }

  @Test
  void aThreadBehindACycleOfOthersWaitsAndGetsTheLockOnceThatIsBroken() throws Exception {
    // Minimal walks leave the cycle standing.
    Lock first = new RtMutex(RtMutex.Walk.MINIMAL);
    Lock second = new RtMutex(RtMutex.Walk.MINIMAL);
    CyclicBarrier both = new CyclicBarrier(2);
    Threads.Running<Boolean> left =
        Threads.start(() -> Threads.holding(lock, () -> cross(first, second, both)));
    Threads.Running<Boolean> right = Threads.start(() -> cross(second, first, both));
    left.asleepOn(second);
    right.asleepOn(first);

    assertThat(lock.tryLock(1, TimeUnit.MILLISECONDS)).isFalse();

    right.thread().interrupt();
    assertThat(Threads.holding(lock, left::get)).isTrue();
  }

  @Test
  void aRelockIsRefusedWithMinimalWalksToo() throws Exception {
    Lock minimal = new RtMutex(RtMutex.Walk.MINIMAL);
    assertThatThrownBy(() -> Threads.holding(minimal, () -> minimal.tryLock(1, TimeUnit.SECONDS)))
        .isInstanceOf(DeadlockException.class);
  }

  private static Throwable serialised(Throwable original) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    return (Throwable)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  /**
   * Holds {@link #lock}, has this many owners wait in a chain behind it, and returns the far end.
   */
  private Lock chain(int owners, List<Threads.Running<?>> started) throws InterruptedException {
    assertThat(lock.tryLock()).isTrue();
    Lock end = lock;
    for (int i = 0; i < owners; i++) {
      Lock awaited = end;
      Lock own = new RtMutex();
      started.add(
          Threads.start(() -> Threads.holding(own, () -> Threads.holding(awaited, () -> true)))
              .asleepOn(awaited));
      end = own;
    }
    return end;
  }

  private void release(List<Threads.Running<?>> started) throws Exception {
    lock.unlock();
    for (Threads.Running<?> each : started) {
      assertThat(each.get()).isEqualTo(true);
    }
  }

  @Test
  void aPriorityIsLentThroughAThousandLocks() throws Exception {
    List<Threads.Running<?>> started = new ArrayList<>();
    started.add(waiter(chain(999, started), 9, () -> true));
    assertThat(ThreadPriority.current().effective()).isEqualTo(9);
    release(started);
    assertThat(ThreadPriority.current().effective()).isZero();
  }

  @Test
  void aChainOnePastTheLimitIsRefused() throws Exception {
    List<Threads.Running<?>> started = new ArrayList<>();
    // The last of these waits behind exactly as many waiting owners as the limit allows.
    Lock end = chain(Scheduler.maxLockDepth() + 1, started);
    assertThatThrownBy(() -> Threads.elsewhere(() -> Threads.holding(end, () -> true)))
        .isInstanceOf(DeadlockException.class)
        .hasMessageStartingWith("more than 1024 owners");
    release(started);
    assertThat(end.tryLock()).isTrue();
  }
}
