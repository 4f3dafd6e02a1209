package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.Futex;
import dev.lockstep.locks.internal.futex.FutexExit;
import dev.lockstep.locks.internal.futex.FutexTask;
import dev.lockstep.locks.internal.futex.FutexWaiter;
import dev.lockstep.locks.internal.futex.FutexWord;
import dev.lockstep.locks.internal.futex.PiLock;
import dev.lockstep.locks.internal.futex.PiUnlock;
import dev.lockstep.locks.internal.futex.RequeuePi;
import dev.lockstep.locks.internal.futex.RequeuePiWait;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The calls that the PI futex's workloads are written in. Those that call {@code next} begin with a
 * switch point, and the others in the current step.
 */
public abstract class PiClient extends NestedClient {
  /** How a lock is asked for. */
  protected enum Call {
    LOCK,
    TRY,
    INTERRUPTIBLE,
    TIMED
  }

  // The values of Part.mode.
  protected static final int PLAIN = 0;
  protected static final int WAIT = 1;
  protected static final int SIGNAL = 2;
  protected static final int BROADCAST = 3;

  /** What the view shows of a task beyond the contract. */
  protected static final class Part {
    @Unwatched public int mode;
    @Unwatched public @Nullable FutexWaiter waiter;
    @Unwatched public boolean finished;
  }

  protected final Part[] parts = new Part[Steps.tasks()];

  /** Its value is 0 until the workload says that nobody is to wait any more. */
  protected final FutexWord cond;

  protected final FutexWord[] words;

  /** A bit for each lock. */
  @Unwatched protected int orphaned;

  @Unwatched private int finished;

  private final AtomicInteger ended = new AtomicInteger();

  protected PiClient(int locks) {
    this(locks, locks + 1);
  }

  protected PiClient(int locks, int buckets) {
    super(locks);
    SchedulerModel.give(FutexTask::of);
    SchedulerModel.setFutexBuckets(buckets);
    cond = new FutexWord(this, 0);
    words = new FutexWord[locks];
    Arrays.setAll(words, unused -> new FutexWord(this, 0));
    Arrays.setAll(parts, unused -> new Part());
  }

  protected abstract void play(int task);

  /** Whether holders keep their locks on their robust lists. */
  protected boolean isRobust() {
    return true;
  }

  @Override
  public final void run(int task) {
    play(task);
    if (Steps.isWeak()) {
      // The last to end has to see what the others did to the buckets.
      ended.incrementAndGet();
    }
    parts[task].finished = true;
    if (++finished < parts.length) {
      return;
    }
    Misuse.require(
        !cond.bucket.mayHaveWaiters() && !words[A].bucket.mayHaveWaiters(),
        "a bucket counts a waiter too many");
  }

  /** Waits until a task sleeps or has played its part. */
  protected final void afterSleepOf(int task) {
    Steps.pause("t" + (task + 1) + " has waited");
    Steps.awaitFairly(SchedulerModel.isWaiting(task) || parts[task].finished);
  }

  /** Calls the futex whatever the word is, and returns whether it got the lock. */
  protected final boolean acquire(Call call, int lock) {
    next();
    return call(call, lock, false);
  }

  /** Tries the compare-and-set first. */
  protected final boolean acquireFast(int lock) {
    next();
    return call(Call.LOCK, lock, true);
  }

  protected final boolean call(Call call, int lock, boolean fast) {
    aim(lock);
    Steps.enter(call == Call.LOCK ? "lock" : call == Call.TRY ? "try" : "abortable");
    Task self = SchedulerModel.current();
    if (fast && words[lock].compareAndSet(0, self.id)) {
      return end(0, lock, null);
    }
    FutexWaiter waiter = FutexWaiter.forLock(self, words[lock]);
    int result = call == Call.TRY ? PiLock.tryLock(waiter) : PiLock.lock(waiter, modeOf(call), 0);
    Misuse.require(isDocumented(result, call), "a call has a result that it cannot have");
    return end(result, lock, waiter);
  }

  /** The scheduler knows whether a signal or a time-out has come, and {@link #end} the rest. */
  private static boolean isDocumented(int result, Call call) {
    return switch (-result) {
      case 0, Futex.EDEADLK, Futex.EINVAL, Futex.ESRCH -> true;
      case Futex.EAGAIN -> call == Call.TRY;
      case Futex.EINTR -> call == Call.INTERRUPTIBLE || call == Call.TIMED;
      default -> result == -Futex.ETIMEDOUT && call == Call.TIMED;
    };
  }

  private static WaitMode modeOf(Call call) {
    return call == Call.LOCK
        ? WaitMode.UNINTERRUPTIBLE
        : call == Call.TIMED ? WaitMode.TIMED : WaitMode.INTERRUPTIBLE;
  }

  /** Waits on {@link #cond} to be requeued, and returns whether it got the lock. */
  protected final boolean awaitRequeue(int lock, WaitMode mode) {
    next();
    return callAwaitRequeue(lock, mode);
  }

  protected final boolean callAwaitRequeue(int lock, WaitMode mode) {
    aim(lock);
    Steps.enter("abortable");
    FutexWaiter waiter = FutexWaiter.forRequeue(SchedulerModel.current(), cond, words[lock]);
    parts[Steps.task()].mode = WAIT;
    parts[Steps.task()].waiter = waiter;
    int result = RequeuePiWait.await(waiter, 0, mode, 0);
    Misuse.require(
        result == -Futex.EAGAIN
            || isDocumented(result, mode == WaitMode.TIMED ? Call.TIMED : Call.INTERRUPTIBLE),
        "a call has a result that it cannot have");
    return end(result, lock, waiter);
  }

  private boolean end(int result, int lock, @Nullable FutexWaiter waiter) {
    SchedulerModel.endFutexCall(result);
    parts[Steps.task()].mode = PLAIN;
    parts[Steps.task()].waiter = null;
    Misuse.require(
        !isRobust() || (result != -Futex.EINVAL && result != -Futex.ESRCH),
        "a valid call got EINVAL or ESRCH");
    if (result == 0 && isRobust()) {
      FutexTask.of(SchedulerModel.current()).robust.add(words[lock], true);
    }
    return (waiter != null && result == -Futex.EDEADLK)
        ? finishRefused(waiter.refusal())
        : finish(result == 0);
  }

  /** Requeues one waiter or all, and returns the result. */
  protected final int requeue(int mode, int expected, int lock) {
    next();
    return callRequeue(mode, expected, lock);
  }

  protected final int callRequeue(int mode, int expected, int lock) {
    aim(lock);
    Steps.enter("other");
    parts[Steps.task()].mode = mode;
    SchedulerModel.limitWakes(1);
    int result =
        RequeuePi.requeue(cond, expected, words[lock], mode == SIGNAL ? 0 : Integer.MAX_VALUE);
    SchedulerModel.limitWakes(SchedulerModel.NO_CAP);
    Misuse.require(
        result >= 0
            ? mode == BROADCAST || result <= 1
            : result == -Futex.EDEADLK || result == -Futex.EAGAIN,
        "a wrong result");
    parts[Steps.task()].mode = PLAIN;
    if (result == -Futex.EDEADLK) {
      finishRefused();
    } else {
      finish(false);
    }
    return result;
  }

  /** Makes later waits on {@link #cond} fail, and requeues all earlier ones. */
  protected final void close(int lock) {
    cond.set(1);
    requeue(BROADCAST, 1, lock);
  }

  protected final void unlock(int lock) {
    unlock(lock, false);
  }

  protected final void unlock(int lock, boolean fast) {
    next();
    callUnlock(lock, fast);
  }

  protected final void callUnlock(int lock, boolean fast) {
    enterUnlock(lock);
    orphaned &= ~(1 << lock);
    Task self = SchedulerModel.current();
    FutexTask.of(self).robust.remove(words[lock]);
    Misuse.require(
        (fast && words[lock].compareAndSet(self.id, 0)) || PiUnlock.unlock(words[lock], self) == 0,
        "the owner could not unlock");
    finish(false);
  }

  /** Asks for the lock, and releases it again. */
  protected final void visit(Call call, int lock) {
    if (acquire(call, lock)) {
      unlock(lock);
    }
  }

  /** Waits to be requeued, and releases the lock again. */
  protected final void visitByRequeue(int lock, WaitMode mode) {
    if (awaitRequeue(lock, mode)) {
      unlock(lock);
    }
  }

  protected final void setBase(int task, int priority) {
    next();
    prioritise(task, priority);
  }

  public final void prioritise(int task, int priority) {
    Steps.enter("other");
    giveBasePriority(task, priority);
    Steps.pause("the priority is set");
    finish(false);
  }

  protected final void exit() {
    next();
    end();
  }

  public final void end() {
    orphaned |= enterExit();
    FutexExit.exit(SchedulerModel.current());
    Steps.enter("dead");
  }
}
