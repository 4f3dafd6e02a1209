package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Futex;
import dev.lockstep.locks.FutexOp;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * The calls that the plain futex's workloads are written in, with the books of {@code FutexCalls}.
 * Futexes go by their number, from 1. Each task makes its calls without resting in between.
 */
abstract class WaitClient implements Workload {
  static final int ALL_BITS = 0b11;
  static final int MANY = 2;
  static final int NO_RESULT = -1;

  static final class Books {
    @Unwatched int first;
    @Unwatched int second;
    @Unwatched int value;
    @Unwatched int bits;
    @Unwatched int wakes;
    @Unwatched int moves;
    @Unwatched int result = NO_RESULT;
    @Unwatched boolean retired;
  }

  final Futex[] futexes = new Futex[2];
  private final Books[] books = new Books[Steps.tasks()];

  WaitClient(int buckets) {
    SchedulerModel.setUp();
    SchedulerModel.setFutexBuckets(buckets);
    Arrays.setAll(futexes, unused -> new Futex());
    Arrays.setAll(books, unused -> new Books());
  }

  final void giveBasePriority(int task, int priority) {
    SchedulerModel.task(task + 1).pi.setBase(priority);
  }

  /** A switch point at which the task may wait for another to sleep, or to have given up. */
  final void afterSleepOf(int task) {
    Steps.pause("t" + (task + 1) + " has waited");
    Steps.awaitFairly(SchedulerModel.isWaiting(task) || books[task].retired);
  }

  /** The task makes no more calls. */
  final void retire() {
    books[Steps.task()].retired = true;
  }

  private Futex begin(
      String call, int first, int second, int value, int bits, int wakes, int moves) {
    Steps.pause("next call");
    Steps.enter(call);
    note(first, second, value, bits, wakes, moves);
    return futexes[first - 1];
  }

  private void note(int first, int second, int value, int bits, int wakes, int moves) {
    Books mine = books[Steps.task()];
    mine.first = first;
    mine.second = second;
    mine.value = value;
    mine.bits = bits;
    mine.wakes = wakes;
    mine.moves = moves;
  }

  private void end(int result) {
    SchedulerModel.endFutexCall(result);
    note(0, 0, 0, 0, 0, 0);
    books[Steps.task()].result = result == -Futex.ETIMEDOUT ? -Futex.EINTR : result;
    Steps.enter("returned");
    Steps.pause("the result is seen");
    books[Steps.task()].result = NO_RESULT;
    Steps.enter(Steps.IDLE);
  }

  final void store(int futex, int value) {
    begin("store", futex, 0, value, 0, 0, 0).set(value);
    Steps.pause("the store is done");
    end(0);
  }

  final void await(int futex, int expected, int bits, boolean timed) {
    Futex word = begin("wait", futex, 0, expected, bits, 0, 0);
    end(
        timed
            ? word.awaitBitset(expected, bits, 1, TimeUnit.SECONDS)
            : word.awaitBitset(expected, bits));
  }

  final void wake(int futex, int count, int bits) {
    end(begin("wake", futex, 0, 0, bits, count, 0).wakeBitset(count, bits));
  }

  final void requeue(int from, int to, int wakes, int moves) {
    end(begin("requeue", from, to, 0, 0, wakes, moves).requeue(futexes[to - 1], wakes, moves));
  }

  final void cmpRequeue(int from, int expected, int to, int wakes, int moves) {
    end(
        begin("cmp requeue", from, to, expected, 0, wakes, moves)
            .cmpRequeue(expected, futexes[to - 1], wakes, moves));
  }

  /** Sets the second futex, and wakes its waiters too if it was 0. */
  final void wakeOp(int first, int count, int second, int secondCount, int value) {
    int op = FutexOp.encode(FutexOp.SET, value, FutexOp.EQ, 0);
    end(
        begin("wake op", first, second, value, 0, count, secondCount)
            .wakeOp(count, futexes[second - 1], secondCount, op));
  }
}
