package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.Futex;
import dev.lockstep.locks.FutexOp;
import dev.lockstep.locks.RobustList;
import dev.lockstep.locks.internal.futex.FutexExit;
import dev.lockstep.locks.internal.futex.FutexTask;
import dev.lockstep.locks.internal.futex.FutexWaiter;
import dev.lockstep.locks.internal.futex.FutexWord;
import dev.lockstep.locks.internal.futex.PiLock;
import dev.lockstep.locks.internal.futex.PiUnlock;
import dev.lockstep.locks.internal.futex.PlainWait;
import dev.lockstep.locks.internal.futex.PlainWake;
import dev.lockstep.locks.internal.futex.RequeuePi;
import dev.lockstep.locks.internal.futex.RequeuePiWait;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.TimeUnit;

/** The calls that return an error, and those that return at once. t2 and t3 sleep in t1's way. */
final class FutexMisuse extends NestedClient {
  private static final TimeUnit UNIT = TimeUnit.SECONDS;
  private static final int NO_SUCH_TASK = 99;

  private final FutexWord cond;
  private final FutexWord lock;
  private final FutexWord other;

  FutexMisuse() {
    super(1);
    SchedulerModel.setFutexBuckets(2);
    cond = new FutexWord(this, 0);
    lock = new FutexWord(this, 0);
    other = new FutexWord(this, 0);
  }

  private static void expect(int wanted, int result) {
    Misuse.require(result == wanted, "a call has a wrong result");
  }

  @Override
  public void run(int task) {
    Task self = SchedulerModel.current();
    Steps.enter("calls");
    if (task == 0) {
      alone();
      amongPlainWaiters(self);
      amongPiWaiters(self);
      return;
    }
    awaitCues(task == 1 ? 1 : 4);
    if (task == 1) {
      expect(0, PlainWait.await(cond, 0, FutexWaiter.ANY_BITS, WaitMode.UNINTERRUPTIBLE, 0));
      cue();
    }
    FutexWord target = task == 1 ? lock : other;
    expect(
        0,
        RequeuePiWait.await(
            FutexWaiter.forRequeue(self, cond, target), 0, WaitMode.UNINTERRUPTIBLE, 0));
    if (task == 2) {
      // It claims to own a futex whose state says otherwise.
      int before = lock.getAndSet(self.id);
      expect(-Futex.EINVAL, PiUnlock.unlock(lock, self));
      lock.set(before);
      cue();
    }
    expect(0, PiUnlock.unlock(target, self));
  }

  private static void alone() {
    Futex futex = new Futex();
    Futex target = new Futex(NO_SUCH_TASK);
    expect(-Futex.EAGAIN, futex.await(1));
    expect(-Futex.EAGAIN, futex.await(1, 1, UNIT));
    expect(-Futex.EINVAL, futex.await(0, -1, UNIT));
    expect(-Futex.EINVAL, futex.awaitBitset(0, 0));
    expect(-Futex.EINVAL, futex.wakeBitset(1, 0));
    expect(-Futex.EINVAL, futex.requeue(target, -1, 0));
    expect(-Futex.EINVAL, futex.requeue(target, 0, -1));
    expect(
        -Futex.ENOSYS,
        futex.wakeOp(1, futex, 1, FutexOp.encode(FutexOp.XOR + 1, 0, FutexOp.EQ, 0)));
    expect(
        -Futex.ENOSYS,
        futex.wakeOp(1, futex, 1, FutexOp.encode(FutexOp.SET, 0, FutexOp.GE + 1, 0)));
    expect(-Futex.EPERM, futex.unlockPi());
    expect(-Futex.ESRCH, target.lockPi());
    expect(-Futex.EINVAL, futex.lockPi(-1, UNIT));
    expect(-Futex.EINVAL, futex.awaitRequeuePi(0, futex));
    expect(-Futex.EINVAL, futex.awaitRequeuePi(0, target, -1, UNIT));
    expect(-Futex.EAGAIN, futex.awaitRequeuePi(1, target, 1, UNIT));
    expect(-Futex.EINVAL, futex.cmpRequeuePi(0, futex, 0));
    expect(-Futex.EINVAL, futex.cmpRequeuePi(0, target, -1));
    expect(0, futex.lockPi(1, UNIT));
    expect(-Futex.EDEADLK, futex.tryLockPi());
    expect(Futex.tid(), futex.getAndAdd(0));
    Misuse.require(!RobustList.remove(futex), "a futex is listed that was never added");
    RobustList.add(futex, RobustList.Kind.PI);
    RobustList.add(target, RobustList.Kind.PLAIN);
    Misuse.require(
        RobustList.remove(futex) && !RobustList.remove(futex) && RobustList.remove(target),
        "the robust list has lost or kept an entry");
  }

  private void amongPlainWaiters(Task self) {
    cue();
    cueWhenAsleep(1);
    expect(-Futex.EINVAL, PiLock.tryLock(FutexWaiter.forLock(self, cond)));
    expect(-Futex.EINVAL, RequeuePi.requeue(cond, 0, lock, 0));
    cond.set(self.id);
    expect(-Futex.EINVAL, PiUnlock.unlock(cond, self));
    cond.set(0);
    expect(1, PlainWake.wake(cond, 1, FutexWaiter.ANY_BITS));
  }

  private void amongPiWaiters(Task self) {
    lock.set(self.id);
    awaitCues(3);
    cueWhenAsleep(1);
    cueWhenAsleep(2);
    expect(-Futex.EINVAL, PlainWake.wake(cond, 1, FutexWaiter.ANY_BITS));
    expect(-Futex.EINVAL, PlainWake.requeue(cond, false, 0, other, 0, 1));
    expect(
        -Futex.EINVAL,
        PlainWake.wakeOp(cond, 1, other, 1, FutexOp.encode(FutexOp.SET, 0, FutexOp.EQ, 0)));
    // t2 is moved, and then t3 turns out to name another target.
    expect(-Futex.EINVAL, RequeuePi.requeue(cond, 0, lock, 1));
    for (int wrong : new int[] {0, NO_SUCH_TASK}) {
      lock.set(wrong | Futex.WAITERS);
      expect(-Futex.EINVAL, PiLock.tryLock(FutexWaiter.forLock(self, lock)));
    }
    lock.set(self.id | Futex.WAITERS);
    expect(1, RequeuePi.requeue(cond, 0, other, 0));
    awaitCues(6);
    expect(0, PiUnlock.unlock(lock, self));
    // A PI futex that was about to be locked is left alone.
    FutexTask.of(self).robust.setPending(other, true);
    FutexExit.exit(self);
  }
}
