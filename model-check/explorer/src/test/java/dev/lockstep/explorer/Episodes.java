package dev.lockstep.explorer;

import java.lang.invoke.MethodHandles;
import java.util.Date;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Short uses of the JDK. Each runs both on real threads and on the models, and leaves a number. */
@SuppressWarnings({
  "WaitNotInLoop",
  "ThreadLocalUsage",
  "JavaUtilDate",
  "UnusedVariable",
  "LockNotBeforeTry"
})
final class Episodes {
  private static final long MILLI = 1_000_000;

  private Episodes() {}

  interface Act {
    void run() throws Exception;
  }

  abstract static class Episode implements Workload {
    volatile long result;

    /** Appends a decimal digit. */
    final void note(int digit) {
      result = 10 * result + digit;
    }

    final void note(boolean yes) {
      note(yes ? 1 : 2);
    }

    /** Appends 1 if it returns, and otherwise a digit for what it throws. */
    final void attempt(Act act) {
      try {
        act.run();
        note(1);
      } catch (InterruptedException e) {
        note(2);
      } catch (IllegalMonitorStateException e) {
        note(3);
      } catch (IllegalArgumentException e) {
        note(4);
      } catch (ClassCastException e) {
        note(5);
      } catch (Exception e) {
        Throwable cause = e instanceof RuntimeException ? e.getCause() : e;
        note(
            cause instanceof NoSuchFieldException
                ? 6
                : cause instanceof IllegalAccessException ? 7 : 8);
      }
    }
  }

  static final class ClockNeverGoesBack extends Episode {
    volatile long first;
    volatile boolean isRead;

    @Override
    public void run(int task) {
      if (task == 0) {
        first = System.nanoTime();
        isRead = true;
      } else {
        note(!isRead || System.nanoTime() - first >= 0);
      }
    }
  }

  static final class SleepTakesItsTime extends Episode {
    @Override
    public void run(int task) throws InterruptedException {
      long nanos = System.nanoTime();
      Thread.sleep(2);
      Thread.sleep(1);
      note(System.nanoTime() - nanos >= 3 * MILLI);
      attempt(() -> Thread.sleep(-1));
      attempt(() -> Thread.sleep(0, 1_000_000));
      Thread.currentThread().interrupt();
      attempt(() -> Thread.sleep(0));
      note(Thread.interrupted());
    }
  }

  static final class TaskMayBeSlow extends Episode {
    @Override
    public void run(int task) {
      long start = System.currentTimeMillis();
      note(System.currentTimeMillis() - start > 0);
    }
  }

  static final class Parks extends Episode {
    @Override
    public void run(int task) {
      LockSupport.unpark(null);
      LockSupport.unpark(Thread.currentThread());
      LockSupport.park();
      LockSupport.parkNanos(-1);
      LockSupport.parkNanos(1_000);
      LockSupport.parkUntil(1);
      Thread.currentThread().interrupt();
      LockSupport.park();
      LockSupport.park();
      note(Thread.interrupted());
      note(Thread.interrupted());
    }
  }

  static final class WaitsAlone extends Episode {
    @Override
    public void run(int task) {
      attempt(this::wait);
      attempt(this::notify);
      synchronized (this) {
        attempt(() -> wait(-1));
        attempt(() -> wait(0, 1));
        Thread.currentThread().interrupt();
        attempt(this::wait);
        note(Thread.interrupted());
        note(Thread.holdsLock(this));
      }
      note(Thread.holdsLock(this));
    }
  }

  /** The waiter either returns with its status set, or throws with it cleared. */
  static final class NotifiedAndInterrupted extends Episode {
    volatile Thread waiter;
    boolean told;

    @Override
    public void run(int task) {
      while (task == 1 && waiter == null) {
        Thread.onSpinWait();
      }
      synchronized (this) {
        if (task == 1) {
          told = true;
          notify();
          waiter.interrupt();
          return;
        }
        waiter = Thread.currentThread();
        attempt(
            () -> {
              while (!told) {
                wait();
              }
            });
        note(Thread.interrupted());
      }
    }
  }

  static final class Locals extends Episode {
    final ThreadLocal<Object> local = ThreadLocal.withInitial(Object::new);

    @Override
    public void run(int task) {
      Object first = local.get();
      if (task == 0) {
        note(local.get() == first);
        local.set(null);
        note(local.get() == null);
        local.remove();
        note(local.get() != null && local.get() != first);
      }
    }
  }

  static class Fields {
    static volatile int shared;
    volatile int count;
    volatile long sum;
    volatile Object link;
    int plain;
  }

  static final class MoreFields extends Fields {}

  static final class Updaters extends Episode {
    @Override
    public void run(int task) {
      attempt(
          () ->
              AtomicIntegerFieldUpdater.newUpdater(Fields.class, "count")
                  .incrementAndGet(new MoreFields()));
      attempt(() -> AtomicIntegerFieldUpdater.newUpdater(Fields.class, "count").get(null));
      attempt(() -> AtomicIntegerFieldUpdater.newUpdater(Fields.class, "plain"));
      attempt(() -> AtomicIntegerFieldUpdater.newUpdater(Fields.class, "sum"));
      attempt(() -> AtomicIntegerFieldUpdater.newUpdater(Fields.class, "shared"));
      attempt(() -> AtomicIntegerFieldUpdater.newUpdater(MoreFields.class, "count"));
      attempt(() -> AtomicIntegerFieldUpdater.newUpdater(Stranger.class, "hidden"));
      attempt(() -> AtomicLongFieldUpdater.newUpdater(Fields.class, "count"));
      attempt(() -> AtomicReferenceFieldUpdater.newUpdater(Fields.class, Object.class, "link"));
      attempt(() -> AtomicReferenceFieldUpdater.newUpdater(Fields.class, Thread.class, "link"));
      attempt(() -> AtomicReferenceFieldUpdater.newUpdater(Fields.class, int.class, "count"));
    }
  }

  static final class Lookups extends Episode {
    @Override
    public void run(int task) {
      attempt(() -> MethodHandles.lookup().findVarHandle(MoreFields.class, "plain", int.class));
      attempt(() -> MethodHandles.lookup().findVarHandle(Fields.class, "plain", long.class));
      attempt(() -> MethodHandles.lookup().findVarHandle(Fields.class, "shared", int.class));
      attempt(() -> MethodHandles.lookup().findVarHandle(Stranger.class, "hidden", int.class));
    }
  }

  static final class Exceptions extends Episode {
    @Override
    public void run(int task) {
      Exception cause = new InterruptedException("late");
      Exception wrapper = new RuntimeException(cause);
      note("java.lang.InterruptedException: late".equals(wrapper.getMessage()));
      attempt(() -> wrapper.initCause(null));
      attempt(() -> cause.initCause(cause));
      attempt(() -> wrapper.addSuppressed(wrapper));
      wrapper.addSuppressed(cause);
      note(wrapper.getSuppressed().length);
      note(new AssertionError(cause).getCause() == cause);
      note("7".equals(new AssertionError(7).getMessage()));
    }
  }

  static final class Dice extends Episode {
    @Override
    public void run(int task) {
      attempt(() -> ThreadLocalRandom.current().nextInt(0));
      note(ThreadLocalRandom.current().nextInt(1, 4));
    }
  }

  static final class LocksAlone extends Episode {
    final ReentrantLock lock = new ReentrantLock();
    final Condition condition = lock.newCondition();

    @Override
    public void run(int task) throws InterruptedException {
      attempt(lock::unlock);
      attempt(condition::signal);
      attempt(condition::await);
      attempt(() -> lock.tryLock(1, null));
      Thread.currentThread().interrupt();
      attempt(() -> lock.tryLock(0, TimeUnit.SECONDS));
      lock.lock();
      note(lock.tryLock(-1, TimeUnit.SECONDS));
      note(condition.await(0, TimeUnit.SECONDS));
      note(condition.awaitUntil(new Date(0)));
      Thread.currentThread().interrupt();
      attempt(condition::await);
      note(lock.getHoldCount());
    }
  }

  static final class TimeLeft extends Episode {
    final ReentrantLock lock = new ReentrantLock();

    @Override
    public void run(int task) throws InterruptedException {
      lock.lock();
      note(2 + Long.signum(lock.newCondition().awaitNanos(1_000)));
    }
  }

  static final class TimesOut extends Episode {
    final ReentrantLock lock = new ReentrantLock();
    volatile boolean taken;

    @Override
    public void run(int task) throws InterruptedException {
      if (task == 0) {
        lock.lock();
        taken = true;
        return;
      }
      while (!taken) {
        Thread.onSpinWait();
      }
      long start = System.nanoTime();
      note(lock.tryLock(2, TimeUnit.MILLISECONDS));
      note(System.nanoTime() - start >= 2 * MILLI);
      note(lock.isLocked());
    }
  }
}
