package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.locks.WwClass.Policy;
import dev.lockstep.locks.WwMutex.Base;
import dev.lockstep.locks.WwMutex.Result;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WwMutexTest extends ExclusiveLockContract {
  @Override
  Lock newLock() {
    return new WwMutex(new WwClass(Policy.WOUND_WAIT));
  }

  @ParameterizedTest
  @CsvSource({"WAIT_DIE, MUTEX", "WAIT_DIE, RT_MUTEX", "WOUND_WAIT, MUTEX", "WOUND_WAIT, RT_MUTEX"})
  void transfersInAnyOrderEndAndLoseNothing(Policy policy, Base base) throws Exception {
    WwClass accounts = new WwClass(policy);
    List<WwMutex> locks = Stream.generate(() -> new WwMutex(accounts, base)).limit(5).toList();
    long[] balances = new long[locks.size()];
    Threads.hammer(
        6,
        3_000,
        () -> {
          int[] some = ThreadLocalRandom.current().ints(3, 0, locks.size()).toArray();
          ThreadPriority.current().setBase(some[0]);
          accounts.run(
              transaction -> {
                IntStream.of(some).forEach(index -> transaction.lock(locks.get(index)));
                IntStream.of(some).forEach(index -> balances[index]++);
              });
        });

    assertThat(Arrays.stream(balances).sum()).isEqualTo(6 * 3_000 * 3);
  }

  @ParameterizedTest
  @EnumSource(Policy.class)
  void ofTwoThatCrossTheYoungerBacksOff(Policy policy) throws Exception {
    WwClass family = new WwClass(policy);
    WwMutex one = new WwMutex(family);
    WwMutex other = new WwMutex(family);
    CountDownLatch taken = new CountDownLatch(1);
    try (WwContext older = family.begin()) {
      one.lockSlow(older);
      Threads.Running<Result> younger =
          Threads.start(
              () -> {
                try (WwContext context = family.begin()) {
                  other.lockSlow(context);
                  taken.countDown();
                  Result result = one.lock(context);
                  other.unlock();
                  return result;
                }
              });
      taken.await();

      assertThat(other.lock(older)).isEqualTo(Result.TAKEN);
      assertThat(other.lock(older)).isEqualTo(Result.ALREADY_HELD);
      assertThat(younger.get()).isEqualTo(Result.BACK_OFF);
      one.unlock();
      other.unlock();
    }
  }

  @Test
  void aTransactionWithinOneOfItsClassIsRefusedAndReleasesItsLocks() {
    WwClass family = new WwClass(Policy.WAIT_DIE);
    WwMutex mutex = new WwMutex(family);

    assertThatThrownBy(
            () ->
                family.run(
                    outer -> {
                      outer.lock(mutex);
                      family.run(inner -> {});
                    }))
        .hasMessageContaining("open already");
    assertThat(family.<Boolean>call(again -> mutex.tryLock())).isTrue();
  }
}
