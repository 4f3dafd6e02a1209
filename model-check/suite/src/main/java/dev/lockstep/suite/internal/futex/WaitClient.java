package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Futex;
import dev.lockstep.locks.FutexOp;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * The calls that the plain futex's workloads are written in, with the books of {@code FutexCalls}.
 * Futexes go by their number, from 1. Each task makes its calls without resting in between.
 */
public abstract class WaitClient implements Workload {
  protected static final int ALL_BITS = 0b11;
  protected static final int MANY = 2;
  protected static final int NO_RESULT = -1;

  protected static final class Books {
    @Unwatched public int first;
    @Unwatched public int second;
    @Unwatched public int value;
    @Unwatched public int bits;
    @Unwatched public int wakes;
    @Unwatched public int moves;
    @Unwatched public int result = NO_RESULT;
    @Unwatched public boolean retired;
  }

  protected final Futex[] futexes = new Futex[2];
  private final Books[] books = new Books[Steps.tasks()];

  protected WaitClient(int buckets) {
    SchedulerModel.setUp();
    SchedulerModel.give(PiTask::of);
    SchedulerModel.setFutexBuckets(buckets);
    Arrays.setAll(futexes, unused -> new Futex());
    Arrays.setAll(books, unused -> new Books());
  }

  protected final void giveBasePriority(int task, int priority) {
    PiTask.of(SchedulerModel.task(task + 1)).setBase(priority);
  }

  /** A switch point at which the task may wait for another to sleep, or to have given up. */
  protected final void afterSleepOf(int task) {
    Steps.pause("t" + (task + 1) + " has waited");
    Steps.awaitFairly(SchedulerModel.isWaiting(task) || books[task].retired);
  }

  /** The task makes no more calls. */
  protected final void retire() {
    books[Steps.task()].retired = true;
  }

  protected void beforeCall() {
    Steps.pause("next call");
  }

  private Futex begin(
      String call, int first, int second, int value, int bits, int wakes, int moves) {
    beforeCall();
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

  protected final void store(int futex, int value) {
    begin("store", futex, 0, value, 0, 0, 0).set(value);
    Steps.pause("the store is done");
    end(0);
  }

  protected final void await(int futex, int expected, int bits, boolean timed) {
    Futex word = begin("wait", futex, 0, expected, bits, 0, 0);
    end(
        timed
            ? word.awaitBitset(expected, bits, 1, TimeUnit.SECONDS)
            : word.awaitBitset(expected, bits));
  }

  protected final void wake(int futex, int count, int bits) {
    end(begin("wake", futex, 0, 0, bits, count, 0).wakeBitset(count, bits));
  }

  protected final void requeue(int from, int to, int wakes, int moves) {
    end(begin("requeue", from, to, 0, 0, wakes, moves).requeue(futexes[to - 1], wakes, moves));
  }

  protected final void cmpRequeue(int from, int expected, int to, int wakes, int moves) {
    end(
        begin("cmp requeue", from, to, expected, 0, wakes, moves)
            .cmpRequeue(expected, futexes[to - 1], wakes, moves));
  }

  /** Sets the second futex, and wakes its waiters too if it was 0. */
  protected final void wakeOp(int first, int count, int second, int secondCount, int value) {
    int op = FutexOp.encode(FutexOp.SET, value, FutexOp.EQ, 0);
    end(
        begin("wake op", first, second, value, 0, count, secondCount)
            .wakeOp(count, futexes[second - 1], secondCount, op));
  }
}
