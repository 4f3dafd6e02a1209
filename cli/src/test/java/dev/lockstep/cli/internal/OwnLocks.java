package dev.lockstep.cli.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/** Locks as people write them, right and wrong. */
@SuppressWarnings({
  "ThreadLocalUsage",
  "WaitNotInLoop",
  "NonAtomicVolatileUpdate",
  "ThreadPriorityCheck",
  "JdkObsolete",
  "InfiniteRecursion"
})
final class OwnLocks {
  private OwnLocks() {}

  static void testInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  abstract static class Plain implements Lock {
    @Override
    public void lockInterruptibly() throws InterruptedException {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean tryLock() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      throw new UnsupportedOperationException("no time-outs");
    }

    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException();
    }
  }

  static class Tas extends Plain {
    final AtomicBoolean taken = new AtomicBoolean();

    @Override
    public void lock() {
      while (!tryLock()) {
        Thread.yield();
      }
    }

    @Override
    public boolean tryLock() {
      return !taken.getAndSet(true);
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      long deadline = System.nanoTime() + unit.toNanos(time);
      testInterrupt();
      while (!tryLock()) {
        if (deadline - System.nanoTime() <= 0) {
          return false;
        }
        Thread.sleep(ThreadLocalRandom.current().nextInt(10));
      }
      return true;
    }

    @Override
    public void unlock() {
      taken.set(false);
    }
  }

  static final class TestThenSet extends Tas {
    @Override
    public boolean tryLock() {
      if (taken.get()) {
        return false;
      }
      taken.set(true);
      return true;
    }
  }

  static final class OpaqueRelease extends Tas {
    @Override
    public void unlock() {
      taken.setOpaque(false);
    }
  }

  static final class TrueOnTimeOut extends Tas {
    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      return super.tryLock(time, unit) || taken.get();
    }
  }

  static final class Ticket extends Plain {
    private static final AtomicIntegerFieldUpdater<Ticket> NEXT =
        AtomicIntegerFieldUpdater.newUpdater(Ticket.class, "next");
    private static final AtomicLongFieldUpdater<Ticket> SERVING =
        AtomicLongFieldUpdater.newUpdater(Ticket.class, "serving");
    volatile int next;
    volatile long serving;

    @Override
    public void lock() {
      int mine = NEXT.getAndIncrement(this);
      while (SERVING.get(this) != mine) {
        Thread.onSpinWait();
      }
    }

    @Override
    public void unlock() {
      SERVING.lazySet(this, serving + 1);
    }
  }

  static final class Clh extends Plain {
    private static final AtomicReferenceFieldUpdater<Clh, Node> TAIL =
        AtomicReferenceFieldUpdater.newUpdater(Clh.class, Node.class, "tail");
    private final ThreadLocal<Node> mine = ThreadLocal.withInitial(Node::new);
    volatile Node tail = new Node();

    static final class Node {
      volatile boolean busy;
    }

    @Override
    public void lock() {
      Node node = mine.get();
      node.busy = true;
      Node ahead = TAIL.getAndSet(this, node);
      while (ahead.busy) {
        Thread.onSpinWait();
      }
    }

    @Override
    public void unlock() {
      mine.get().busy = false;
      mine.remove();
    }
  }

  static class Monitor extends Plain {
    boolean taken;

    @Override
    public synchronized void lock() {
      boolean interrupted = false;
      while (taken) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      taken = true;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public synchronized void lockInterruptibly() throws InterruptedException {
      testInterrupt();
      while (taken) {
        wait();
      }
      taken = true;
    }

    @Override
    public synchronized boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      long deadline = System.nanoTime() + unit.toNanos(time);
      testInterrupt();
      while (taken) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          return false;
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
      taken = true;
      return true;
    }

    @Override
    public synchronized void unlock() {
      taken = false;
      notify();
    }
  }

  static final class WaitsOnce extends Monitor {
    @Override
    public synchronized void lockInterruptibly() throws InterruptedException {
      if (taken) {
        wait();
      }
      taken = true;
    }
  }

  static final class NeverNotifies extends Monitor {
    @Override
    public synchronized void unlock() {
      taken = false;
    }
  }

  static final class NotifiesUnlocked extends Monitor {
    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public void unlock() {
      notifyAll();
    }
  }

  static final class GivesUpInLock extends Monitor {
    @Override
    public synchronized void lock() {
      try {
        lockInterruptibly();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  static class Fifo extends Plain {
    final AtomicBoolean taken = new AtomicBoolean();
    final Queue<Thread> waiters = new ConcurrentLinkedQueue<>();

    @Override
    public void lock() {
      waiters.add(Thread.currentThread());
      while (waiters.peek() != Thread.currentThread() || !taken.compareAndSet(false, true)) {
        LockSupport.park(this);
      }
      waiters.remove();
    }

    @Override
    public void unlock() {
      taken.set(false);
      LockSupport.unpark(waiters.peek());
    }
  }

  static final class WakesTooEarly extends Fifo {
    @Override
    public void unlock() {
      LockSupport.unpark(waiters.peek());
      taken.set(false);
    }
  }

  static class Collected extends Plain {
    final ReentrantLock guard = new ReentrantLock();
    final Condition changed = guard.newCondition();
    final Deque<Thread> queue = new ArrayDeque<>();

    @Override
    public void lock() {
      guard.lock();
      try {
        if (queue.peek() == Thread.currentThread()) {
          throw new IllegalMonitorStateException();
        }
        queue.add(Thread.currentThread());
        while (queue.peek() != Thread.currentThread()) {
          changed.awaitUninterruptibly();
        }
      } finally {
        guard.unlock();
      }
    }

    @Override
    public void unlock() {
      guard.lock();
      try {
        queue.poll();
        changed.signalAll();
      } finally {
        guard.unlock();
      }
    }
  }

  static final class NeverSignals extends Collected {
    @Override
    public void unlock() {
      guard.lock();
      try {
        queue.poll();
      } finally {
        guard.unlock();
      }
    }
  }

  static class Counted implements ReadWriteLock {
    final Map<Thread, Integer> readers;
    final List<Long> writers = new LinkedList<>();
    final Set<String> names = new HashSet<>();

    Counted() {
      this(new HashMap<>());
    }

    Counted(Map<Thread, Integer> readers) {
      this.readers = readers;
    }

    boolean mayWrite() {
      return readers.isEmpty() && writers.isEmpty();
    }

    private Lock side(BooleanSupplier free, Runnable take, Runnable give) {
      return new Plain() {
        @Override
        public void lock() {
          throw new UnsupportedOperationException();
        }

        @Override
        public void lockInterruptibly() throws InterruptedException {
          testInterrupt();
          synchronized (names) {
            while (!free.getAsBoolean()) {
              names.wait();
            }
            names.add(Thread.currentThread().getName());
            take.run();
          }
        }

        @Override
        public void unlock() {
          synchronized (names) {
            names.remove(Thread.currentThread().getName());
            give.run();
            names.notifyAll();
          }
        }
      };
    }

    @Override
    public Lock readLock() {
      return side(
          writers::isEmpty,
          () -> readers.merge(Thread.currentThread(), 1, Integer::sum),
          () ->
              readers.compute(
                  Thread.currentThread(), (thread, count) -> count == 1 ? null : count - 1));
    }

    @Override
    public Lock writeLock() {
      return side(
          this::mayWrite, () -> writers.add(Thread.currentThread().getId()), writers::clear);
    }
  }

  static final class ConcurrentlyCounted extends Counted {
    ConcurrentlyCounted() {
      super(new ConcurrentHashMap<>());
    }
  }

  static final class IgnoresReaders extends Counted {
    @Override
    boolean mayWrite() {
      return writers.isEmpty();
    }
  }

  static final class AsksForMemory extends Tas {
    @Override
    public void unlock() {
      if (Runtime.getRuntime().freeMemory() > 0) {
        super.unlock();
      }
    }
  }

  static final class Recurses extends Tas {
    @Override
    public void unlock() {
      unlock();
    }
  }

  static final class Hoards extends Tas {
    Object[] hoard;

    @Override
    public void unlock() {
      while (true) {
        hoard = new Object[] {hoard};
      }
    }
  }

  /** A tryLock that is overtaken three times takes an old ticket for a new one. */
  static final class TicketsComeBack extends Plain {
    final AtomicInteger next = new AtomicInteger();
    volatile int serving;

    @Override
    public void lock() {
      int mine = next.getAndUpdate(ticket -> (ticket + 1) % 3);
      while (serving != mine) {}
    }

    @Override
    public boolean tryLock() {
      int mine = serving;
      return next.compareAndSet(mine, (mine + 1) % 3);
    }

    @Override
    public void unlock() {
      serving = (serving + 1) % 3;
    }
  }

  static final class RecursesInACrowd extends Plain {
    final AtomicBoolean taken = new AtomicBoolean();

    @Override
    public void lock() {
      if (taken.getAndSet(true)) {
        deeper();
      }
    }

    private void deeper() {
      deeper();
    }

    @Override
    public void unlock() {
      taken.set(false);
    }
  }
}
