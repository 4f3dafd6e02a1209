package samples;

import static samples.Cases.bothWays;
import static samples.Cases.inAnotherThread;
import static samples.Cases.nest;
import static samples.Cases.refused;

import dev.lockstep.locks.Lockdep;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Uses of the JDK's locks. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "JdkObsolete"}) // The calls are the test.
public final class JdkLocks {
  private JdkLocks() {}

  @Case
  static void oneOrder() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    nest(a, b);
    nest(a, b);
    nest(b);
  }

  @Case("cycle")
  static void bothOrders() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    nest(a, b);
    inAnotherThread(() -> nest(b, a));
    nest(b, a);
  }

  @Case
  static void twoMadeOnOneLine() throws Exception {
    nest(new ReentrantLock(), new ReentrantLock());
  }

  @Case("cycle")
  static void otherLocksOfTheSameClasses() throws Exception {
    Supplier<Lock> a = () -> new ReentrantLock();
    Supplier<Lock> b = () -> new ReentrantLock(true);
    nest(a.get(), b.get());
    nest(b.get(), a.get());
  }

  @Case("same-class")
  static void madeByTheJdkThroughAReference() throws Exception {
    nest(Stream.generate(ReentrantLock::new).limit(2).toArray(Lock[]::new));
  }

  @Case("cycle")
  static void madeByReflection() throws Exception {
    bothWays(
        ReentrantLock.class.getConstructor().newInstance(),
        ReentrantLock.class.getConstructor().newInstance());
  }

  @Case("cycle")
  static void subclasses() throws Exception {
    @SuppressWarnings("serial")
    class Own extends ReentrantLock {
      @Override
      public void lock() {
        super.lock();
      }
    }
    bothWays(new Own(), new Own());
  }

  @Case("cycle")
  static void ringOfThree() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    Lock c = new ReentrantLock();
    nest(a, b);
    nest(b, c);
    nest(c, a);
  }

  @Case
  static void reentry() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    nest(a, b, a, b);
  }

  @Case
  static void tries() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    nest(a, b);
    b.lock();
    if (a.tryLock()) {
      a.unlock();
    }
    if (a.tryLock(1, TimeUnit.SECONDS)) {
      a.unlock();
    }
    b.unlock();
  }

  @Case("cycle")
  static void heldByATry() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    nest(a, b);
    if (b.tryLock()) {
      nest(a);
      b.unlock();
    }
  }

  @Case
  static void failedTry() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    nest(a, b);
    inAnotherThread(b::lock);
    if (!b.tryLock()) {
      nest(a);
    }
  }

  @Case
  static void interrupted() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    nest(a, b);
    Thread.currentThread().interrupt();
    refused(InterruptedException.class, b::lockInterruptibly);
    nest(a);
  }

  @Case("cycle")
  static void interruptibly() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    nest(a, b);
    b.lock();
    a.lockInterruptibly();
    a.unlock();
    b.unlock();
  }

  @Case
  static void handOverHand() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    Lock c = new ReentrantLock();
    a.lock();
    b.lock();
    a.unlock();
    c.lock();
    b.unlock();
    c.unlock();
    nest(a, b, c);
  }

  @Case("cycle")
  static void releasedOutOfOrder() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    a.lock();
    b.lock();
    a.unlock();
    nest(a);
    b.unlock();
  }

  @Case("misuse")
  static void unlockOfAFreeLock() throws Exception {
    Lock a = new ReentrantLock();
    refused(IllegalMonitorStateException.class, a::unlock);
  }

  @Case("cycle")
  static void readersBehindAWriter() throws Exception {
    ReentrantReadWriteLock a = new ReentrantReadWriteLock();
    bothWays(a.readLock(), new ReentrantReadWriteLock().readLock());
  }

  @Case
  static void readAgain() throws Exception {
    ReentrantReadWriteLock a = new ReentrantReadWriteLock();
    nest(a.readLock(), new ReentrantLock(), a.readLock());
  }

  @Case
  static void downgrade() throws Exception {
    ReentrantReadWriteLock a = new ReentrantReadWriteLock();
    a.writeLock().lock();
    nest(new ReentrantLock(), a.readLock());
    a.readLock().lock();
    a.writeLock().unlock();
    a.readLock().unlock();
  }

  @Case("misuse")
  static void upgrade() throws Exception {
    ReentrantReadWriteLock a = new ReentrantReadWriteLock();
    a.readLock().lock();
    Thread.currentThread().interrupt();
    refused(InterruptedException.class, a.writeLock()::lockInterruptibly);
    a.readLock().unlock();
  }

  @Case
  static void awaitOnTheInner() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    a.lock();
    b.lock();
    b.newCondition().awaitNanos(1);
    b.unlock();
    a.unlock();
  }

  @Case("cycle")
  static void awaitOnTheOuter() throws Exception {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    a.lock();
    a.lock();
    b.lock();
    a.newCondition().awaitNanos(1);
    b.unlock();
    a.unlock();
    a.unlock();
  }

  @Case("cycle")
  static void awaitOnAWriteLock() throws Exception {
    ReentrantReadWriteLock a = new ReentrantReadWriteLock();
    Lock b = new ReentrantLock();
    a.writeLock().lock();
    b.lock();
    a.writeLock().newCondition().awaitNanos(1);
    b.unlock();
    a.writeLock().unlock();
  }

  @Case("cycle")
  static void stampedViews() throws Exception {
    bothWays(new StampedLock().asReadLock(), new StampedLock().asWriteLock());
  }

  @Case("misuse")
  static void stampedReadTwice() throws Exception {
    Lock a = new StampedLock().asReadLock();
    nest(a, a);
  }

  @Case
  static void stampedConversions() throws Exception {
    StampedLock a = new StampedLock();
    Lock b = new ReentrantLock();
    nest(b, a.asWriteLock());
    long stamp = a.tryConvertToWriteLock(a.readLock());
    Lockdep.assertHeld(a.asWriteLock());
    stamp = a.tryConvertToReadLock(stamp);
    Lockdep.assertHeld(a.asReadLock());
    Lockdep.assertNotHeld(a.asWriteLock());
    a.tryConvertToOptimisticRead(stamp);
    a.unlock(a.writeLock());
    a.unlock(a.readLock());
    a.writeLock();
    a.tryUnlockWrite();
    nest(b);
  }

  @Case
  static void stampedReleasedElsewhere() throws Exception {
    StampedLock a = new StampedLock();
    Lock b = new ReentrantLock();
    nest(b, a.asWriteLock());
    long stamp = a.writeLock();
    inAnotherThread(() -> a.unlockWrite(stamp));
    nest(b);
  }

  @Case
  static void theJdksOwn() throws Exception {
    java.util.concurrent.BlockingQueue<Integer> queue =
        new java.util.concurrent.LinkedBlockingQueue<>();
    queue.put(1);
    queue.remove(1);
    queue.poll(1, TimeUnit.NANOSECONDS);
  }
}
