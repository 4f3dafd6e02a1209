package dev.lockstep.suite.internal.ww_mutex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwContext;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.ww_mutex.WwCast.Given;
import org.jspecify.annotations.Nullable;

/** The calls that have to be refused. The first task makes most, and the second has a rival. */
@SuppressWarnings("LockNotBeforeTry") // A failure ends the run.
final class WwMisuse implements Workload {
  private final WwClass family = WwCast.newClass();
  private final WwMutex[] locks = WwCast.newLocks(family);
  private final OptimisticSpinQueue own = new OptimisticSpinQueue();
  private volatile @Nullable WwContext published;

  @Override
  public void run(int task) {
    Steps.enter("calls");
    if (task == 0) {
      ofContexts(new WwClass(WwClass.Policy.WAIT_DIE), new WwClass(WwClass.Policy.WAIT_DIE));
      ofOwnLock(Given.onRtMutex() ? WwMutex.Base.RT_MUTEX : WwMutex.Base.MUTEX);
    }
    // A caller may hold a spin queue of its own.
    Misuse.require(task == 0 || own.lock(), "a free spin queue is refused");
    WwContext context = family.begin();
    meddle();
    published = context;
    contend(context, locks[task], locks[1 - task]);
    context.close();
  }

  private static void refused(Misuse.Call call) {
    Misuse.expect(IllegalStateException.class, call);
  }

  private static void ofContexts(WwClass one, WwClass other) {
    WwClass third = new WwClass(WwClass.Policy.WAIT_DIE);
    WwContext outer = one.begin();
    WwContext middle = other.begin();
    WwContext inner = third.begin();
    refused(one::begin);
    outer.close();
    outer.close();
    refused(other::begin);
    one.begin().close();
    middle.close();
    refused(third::begin);
    inner.close();
    other.begin().close();
  }

  private static void ofOwnLock(WwMutex.Base base) {
    WwClass family = new WwClass(WwClass.Policy.WOUND_WAIT);
    WwMutex lock = new WwMutex(family, base);
    WwMutex foreign = new WwMutex(new WwClass(WwClass.Policy.WOUND_WAIT));
    Misuse.expect(UnsupportedOperationException.class, lock::newCondition);
    Misuse.expect(
        IllegalArgumentException.class,
        () ->
            family.run(
                each -> {
                  each.lock(lock);
                  each.lock(foreign);
                }));
    family.run(each -> each.lock(lock));
    WwContext context = family.begin();
    Misuse.require(lock.tryLock(), "a body that throws has left its lock held");
    Misuse.expect(IllegalMonitorStateException.class, () -> lock.lock(context));
    lock.unlock();
    Misuse.require(lock.tryLock(context), "a free lock is refused");
    refused(() -> lock.lockSlow(context));
    refused(() -> lock.lockSlowInterruptibly(context));
    refused(context::close);
    lock.unlock();
    context.done();
    refused(() -> lock.lock(context));
    context.close();
    WwContext closed = family.begin();
    closed.close();
    refused(() -> lock.tryLock(closed));
    Misuse.expect(
        AssertionError.class,
        () ->
            family.run(
                each -> {
                  each.lock(lock);
                  throw new AssertionError();
                }));
    Misuse.require(lock.tryLock(), "an error has left a lock held");
  }

  /** With the other task's context and locks. */
  private void meddle() {
    WwContext foreign = published;
    if (foreign != null) {
      refused(foreign::close);
      refused(foreign::done);
      refused(() -> locks[0].lock(foreign));
      Misuse.expect(IllegalMonitorStateException.class, locks[0]::unlock);
    }
  }

  private static void contend(WwContext context, WwMutex first, WwMutex second) {
    first.lockSlow(context);
    if (second.lock(context) == WwMutex.Result.BACK_OFF) {
      refused(() -> second.lock(context));
    } else {
      second.unlock();
    }
    first.unlock();
  }
}
