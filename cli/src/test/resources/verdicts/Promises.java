import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** A lock that keeps every promise of Lock, and variants of it that each break one. */
public class Promises {
  /** Reentrant, on one monitor. */
  static class Whole implements Lock {
    Thread owner;
    int holds;

    public synchronized boolean tryLock() {
      if (owner != null && owner != Thread.currentThread()) return false;
      owner = Thread.currentThread();
      holds++;
      return true;
    }

    public synchronized void lock() {
      boolean interrupted = false;
      while (!takeIfFree()) {
        try { wait(); } catch (InterruptedException e) { interrupted = true; }
      }
      if (interrupted) Thread.currentThread().interrupt();
    }

    final boolean takeIfFree() {
      if (owner != null && owner != Thread.currentThread()) return false;
      owner = Thread.currentThread();
      holds++;
      return true;
    }

    public synchronized void lockInterruptibly() throws InterruptedException {
      testInterrupt();
      while (!takeIfFree()) wait();
    }

    public synchronized boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      testInterrupt();
      long start = System.nanoTime();
      while (!takeIfFree()) {
        long left = Math.max(0, unit.toNanos(time)) - (System.nanoTime() - start);
        if (isOver(left)) return false;
        sleep(left);
      }
      return true;
    }

    void testInterrupt() throws InterruptedException { if (Thread.interrupted()) throw new InterruptedException(); }
    boolean isOver(long left) { return left <= 0; }
    void sleep(long nanos) throws InterruptedException { wait(nanos / 1_000_000, (int) (nanos % 1_000_000)); }

    public synchronized void unlock() {
      if (owner != Thread.currentThread()) throw new IllegalMonitorStateException();
      if (--holds == 0) { owner = null; notifyAll(); }
    }

    public Condition newCondition() { throw new UnsupportedOperationException(); }
  }

  static class Answers extends Whole {
    public synchronized boolean isLocked() { return owner != null; }
    public boolean isHeldByCurrentThread() { return owner == Thread.currentThread(); }
    public synchronized int getHoldCount() { return owner == Thread.currentThread() ? holds : 0; }
  }

  static class HeldByAnyone extends Answers {
    public synchronized boolean isHeldByCurrentThread() { return owner != null; }
  }

  static class CountsToOne extends Answers {
    public synchronized int getHoldCount() { return Math.min(1, super.getHoldCount()); }
  }

  static class TestsThenLocks extends Whole {
    public boolean tryLock() {
      synchronized (this) { if (owner != null) return false; }
      lock();
      return true;
    }
  }

  static class TriesForAWhile extends Whole {
    public boolean tryLock() {
      try { return tryLock(50, TimeUnit.MILLISECONDS); } catch (InterruptedException e) { Thread.currentThread().interrupt(); return false; }
    }
  }

  static class NoTimeNoLock extends Whole {
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException { testInterrupt(); return time > 0 && super.tryLock(time, unit); }
  }

  static class AlwaysMillis extends Whole {
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException { return super.tryLock(time, TimeUnit.MILLISECONDS); }
  }

  static class TenTimesAsLong extends Whole {
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException { return super.tryLock(Math.min(time, 1 << 20) * 10, unit); }
  }

  /** wait(0) is for ever. */
  static class WaitsAtZero extends Whole {
    boolean isOver(long left) { return left < 0; }
  }

  static class DropsNanos extends Whole {
    void sleep(long nanos) throws InterruptedException { wait(nanos / 1_000_000); }
  }

  static class StartsAfresh extends Whole {
    public synchronized boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      testInterrupt();
      while (!takeIfFree()) {
        long start = System.nanoTime();
        unit.timedWait(this, time);
        if (System.nanoTime() - start >= unit.toNanos(time)) return false;
      }
      return true;
    }
  }

  static class WaitsOnlyOnce extends Whole {
    public synchronized boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      testInterrupt();
      if (takeIfFree()) return true;
      unit.timedWait(this, time);
      return takeIfFree();
    }
  }

  static class Overflows extends Whole {
    public synchronized boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      testInterrupt();
      long deadline = System.nanoTime() + unit.toNanos(time);
      for (long now = System.nanoTime(); !takeIfFree(); now = System.nanoTime()) {
        if (now >= deadline) return false;
        sleep(deadline - now);
      }
      return true;
    }
  }

  static class NoEntryTest extends Whole {
    void testInterrupt() {}
  }

  static class Deaf extends Whole {
    public void lockInterruptibly() throws InterruptedException { testInterrupt(); lock(); }
  }

  static class LeavesStatusSet extends Whole {
    void testInterrupt() throws InterruptedException { if (Thread.currentThread().isInterrupted()) throw new InterruptedException(); }
  }

  static class Uncounted extends Whole {
    public synchronized void unlock() { holds = 1; if (owner == Thread.currentThread()) super.unlock(); }
  }

  static class NullCondition extends Whole {
    public Condition newCondition() { return null; }
  }

  /** Polls in milliseconds, by the wall clock. */
  static class Polls extends Whole {
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      long start = System.currentTimeMillis();
      for (testInterrupt(); !tryLock(); Thread.sleep(1)) {
        if (System.currentTimeMillis() - start >= unit.toMillis(time)) return false;
      }
      return true;
    }
  }

  /** Only lock and unlock. */
  abstract static class Bare implements Lock {
    final AtomicBoolean held = new AtomicBoolean();

    public void lock() { while (held.getAndSet(true)) pause(); }
    void pause() {}
    public void unlock() { held.set(false); }
    public void lockInterruptibly() { throw unsupported(); }
    public boolean tryLock() { throw unsupported(); }
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException { throw unsupported(); }
    public Condition newCondition() { throw unsupported(); }
    static RuntimeException unsupported() { return new UnsupportedOperationException(); }
  }

  static class SpinsOnTheClock extends Bare {
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      long start = System.nanoTime();
      while (!Thread.interrupted()) {
        if (!held.getAndSet(true)) return true;
        if (System.nanoTime() - start > unit.toNanos(time)) return false;
      }
      throw new InterruptedException();
    }
  }

  static class BacksOff extends Bare {
    void pause() { for (long start = System.nanoTime(); System.nanoTime() - start < 1_000; ) {} }
  }

  static class BacksOffInVain extends BacksOff {
    public void unlock() { held.get(); }
  }

  static class Dozes extends Bare {
    void pause() { LockSupport.parkNanos(10_000_000); }
  }

  static class Hibernates extends Bare {
    void pause() { try { Thread.sleep(60_000); } catch (InterruptedException e) { } }
  }

  /** Takes the lock from a holder that has had it for a minute. */
  static class Lease extends Bare {
    final AtomicLong since = new AtomicLong();

    public void lock() {
      while (true) {
        long seen = since.get(), now = System.currentTimeMillis();
        if ((seen == 0 || now - seen > 60_000) && since.compareAndSet(seen, now)) return;
      }
    }

    public void unlock() { since.set(0); }
  }

  static class ComparesReadings extends Bare {
    long released = System.nanoTime();

    public void lock() { super.lock(); if (System.nanoTime() < released) throw new AssertionError(); }
    public void unlock() { released = System.nanoTime(); super.unlock(); }
  }

  static class ByName extends Bare {
    volatile String holder = "";

    public void lock() {
      if (!holder.equals(Thread.currentThread().getName())) super.lock();
      holder = Thread.currentThread().getName();
    }

    public void unlock() { holder = ""; super.unlock(); }
  }

  static class NoLockOnOneProcessor extends Bare {
    static final boolean ALONE = Runtime.getRuntime().availableProcessors() == 1 ;

    public void lock() { if (!ALONE) super.lock(); }
  }

  /** Asks "am I the owner?" in a race, as the JDK's own locks do. */
  static class Synchronizer extends Bare {
    static class Sync extends AbstractQueuedSynchronizer {
      protected boolean tryAcquire(int n) {
        if (Thread.currentThread() == getExclusiveOwnerThread()) { setState(getState() + n); return true; }
        if (!compareAndSetState(0, n)) return false;
        setExclusiveOwnerThread(Thread.currentThread());
        return true;
      }

      protected boolean tryRelease(int n) {
        int left = getState() - n;
        if (left == 0) setExclusiveOwnerThread(null);
        setState(left);
        return left == 0;
      }
    }

    final Sync sync = new Sync();

    public void lock() { sync.acquire(1); }
    public void unlock() { sync.release(1); }
  }

  static class ForgetsTryAcquire extends Bare {
    final AbstractQueuedSynchronizer sync = new AbstractQueuedSynchronizer() {};

    public void lock() { sync.acquire(1); }
    public boolean tryLock() { return !held.getAndSet(true); }
  }

  /** Its conditions keep their waiters in a queue. */
  static class Conditions extends Whole {
    public Condition newCondition() { return new Waiters(); }

    class Waiters implements Condition {
      final List<Thread> waiting = new LinkedList<>();

      /** Returns the time that is left. */
      long sleep(long nanos, boolean interruptible) throws InterruptedException {
        if (interruptible) testInterrupt();
        synchronized (Conditions.this) {
          int before = holds;
          long start = nanos == Long.MAX_VALUE ? 0 : System.nanoTime(), left = nanos;
          boolean interrupted = false;
          waiting.add(Thread.currentThread());
          holds = 1;
          unlock();
          while (waiting.contains(Thread.currentThread()) && left > 0 && !(interrupted && interruptible)) {
            try { Conditions.this.sleep(left); } catch (InterruptedException e) { interrupted = true; }
            left = nanos == Long.MAX_VALUE ? left : nanos - (System.nanoTime() - start);
          }
          boolean signalled = !waiting.remove(Thread.currentThread());
          lock();
          retaken(before);
          if (interrupted && interruptible && mayThrow(signalled)) throw new InterruptedException();
          if (interrupted) Thread.currentThread().interrupt();
          return left;
        }
      }

      public void await() throws InterruptedException { sleep(Long.MAX_VALUE, true); }
      public void awaitUninterruptibly() { throw new UnsupportedOperationException(); }
      public long awaitNanos(long nanos) throws InterruptedException { return timeLeft(sleep(nanos, true)); }
      public boolean await(long time, TimeUnit unit) { throw new UnsupportedOperationException(); }
      public boolean awaitUntil(Date deadline) { throw new UnsupportedOperationException(); }

      public void signal() {
        synchronized (Conditions.this) {
          if (!waiting.isEmpty()) waiting.remove(0);
          Conditions.this.notifyAll();
        }
      }

      public void signalAll() {
        synchronized (Conditions.this) {
          signalEach(waiting);
          Conditions.this.notifyAll();
        }
      }
    }

    void retaken(int before) { holds = before; }
    boolean mayThrow(boolean signalled) { return !signalled; }
    long timeLeft(long left) { return left; }
    void signalEach(List<Thread> waiting) { waiting.clear(); }
    public void lockInterruptibly() { throw new UnsupportedOperationException(); }
    public boolean tryLock(long time, TimeUnit unit) { throw new UnsupportedOperationException(); }
  }

  static class ForgetsHolds extends Conditions {
    void retaken(int before) {}
  }

  static class TakesSignalAway extends Conditions {
    boolean mayThrow(boolean signalled) { return true; }
  }

  static class NeverOutOfTime extends Conditions {
    long timeLeft(long left) { return Math.max(1, left); }
  }

  static class SignalsOneOfAll extends Conditions {
    void signalEach(List<Thread> waiting) { if (!waiting.isEmpty()) waiting.remove(0); }
  }

  static class OneQueueForAll extends Conditions {
    final Condition only = super.newCondition();

    public Condition newCondition() { return only; }
  }

  /** The writer may read too. */
  static class Shared implements ReadWriteLock {
    Thread writer;
    int readers;

    public Lock readLock() {
      return new Side() {
        boolean take() { return (writer == null || writer == Thread.currentThread()) && addReader(); }
        void give() { readers = Math.max(0, readers - 1); }
      };
    }

    boolean addReader() { return ++readers > 0; }

    public Lock writeLock() {
      return new Side() {
        boolean take() { return writer == null && readers == 0 && (writer = Thread.currentThread()) != null; }
        void give() { writer = null; }
      };
    }

    abstract class Side extends Bare {
      abstract boolean take();
      abstract void give();

      public void lock() {
        synchronized (Shared.this) {
          while (!take()) try { Shared.this.wait(); } catch (InterruptedException e) { throw new AssertionError(e); }
        }
      }

      public void unlock() { synchronized (Shared.this) { give(); Shared.this.notifyAll(); } }
    }
  }

  static class WriterReadsUncounted extends Shared {
    boolean addReader() { return writer != null || super.addReader(); }
  }
}
