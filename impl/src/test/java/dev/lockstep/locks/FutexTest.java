package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * What the comparison with the kernel leaves out: interrupts, priorities, deadlocks and ended
 * threads.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FutexTest {
  private final Futex futex = new Futex();
  private final Futex lock = new Futex();

  @Test
  void anInterruptEndsAWaitAndStaysSet() {
    Thread.currentThread().interrupt();
    assertThat(futex.await(0)).isEqualTo(-Futex.EINTR);
    assertThat(futex.awaitRequeuePi(0, lock)).isEqualTo(-Futex.EINTR);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(futex.word.bucket.mayHaveWaiters()).isFalse();
  }

  @Test
  void aWakeGoesByPriorityAndThenByArrival() throws Exception {
    Map<String, Threads.Running<Integer>> waiters = new HashMap<>();
    for (String name : List.of("1a", "2a", "1b", "2b")) {
      waiters.put(
          name,
          Threads.start(
                  () -> {
                    ThreadPriority.current().setBase(name.charAt(0) - '0');
                    return futex.await(0);
                  })
              .asleepOn(futex));
    }
    for (String name : List.of("2a", "2b", "1a", "1b")) {
      assertThat(futex.wake(1)).isOne();
      assertThat(waiters.get(name).get()).isZero();
    }
  }

  @Test
  void aRequeueThatWouldDeadlockLeavesTheWaiterWhereItWas() throws Exception {
    Futex held = new Futex();
    Threads.Running<Integer> waiter =
        Threads.start(
                () -> {
                  assertThat(held.lockPi()).isZero();
                  int result = futex.awaitRequeuePi(0, lock);
                  assertThat(held.unlockPi()).isZero();
                  return result;
                })
            .asleepOn(futex);
    Threads.Running<Integer> owner =
        Threads.start(() -> lock.lockPi() + held.lockPi()).asleepOn(held);
    assertThat(futex.cmpRequeuePi(0, lock, 0)).isEqualTo(-Futex.EDEADLK);
    waiter.thread().interrupt();
    assertThat(waiter.get()).isEqualTo(-Futex.EINTR);
    assertThat(owner.get()).isZero();
  }

  @Test
  void theEndOfAThreadMarksItsRobustFutexAndWakesAWaiter() throws Exception {
    Futex end = new Futex();
    Threads.start(
            () -> {
              futex.set(Futex.tid() | Futex.WAITERS);
              RobustList.add(futex, RobustList.Kind.PLAIN);
              return end.await(0);
            })
        .asleepOn(end);
    Threads.Running<Integer> waiter = Threads.start(() -> futex.await(futex.get())).asleepOn(futex);
    end.wake(1);
    assertThat(waiter.get()).isZero();
    assertThat(futex.get()).isEqualTo(Futex.OWNER_DIED | Futex.WAITERS);
  }

  @Test
  void anOperandThatDoesNotFitIsRefused() {
    assertThatThrownBy(() -> FutexOp.encode(FutexOp.SET, 2048, FutexOp.EQ, 0))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> FutexOp.encode(FutexOp.SET, 0, FutexOp.EQ, -2049))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
