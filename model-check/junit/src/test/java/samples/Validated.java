package samples;

import dev.lockstep.junit.ValidateLocks;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Tests that {@code ValidateLocksTest} runs, in the order of their names. Some have to fail. */
@ValidateLocks
@TestMethodOrder(MethodOrderer.MethodName.class)
@SuppressWarnings("LockNotBeforeTry") // Nothing here throws.
public class Validated {
  /** It stands for those that were made before the agent came. */
  public static final ReadWriteLock EARLY = new ReentrantReadWriteLock();

  public static final Lock EARLY_READER = EARLY.readLock();
  private static final Object MONITOR = new Object();

  private static synchronized void inClass(Lock lock) {
    lock.lock();
    lock.unlock();
  }

  private static void monitorFirst() {
    synchronized (MONITOR) {
      EARLY_READER.lock();
      EARLY_READER.unlock();
    }
  }

  private static void monitorLast() {
    EARLY.writeLock().lock();
    synchronized (MONITOR) {
      EARLY.writeLock().unlock();
    }
  }

  @Test
  void t1OneOrder() {
    monitorFirst();
  }

  @Test
  void t2TheOther() {
    monitorLast();
  }

  @Test
  void t3TheFirstAgain() {
    monitorFirst();
  }

  @Test
  void t4TheOtherAgain() {
    monitorLast();
  }

  @Test
  @ValidateLocks(allow = "cycle")
  void t5Allowed() {
    monitorLast();
  }

  @AfterAll
  static void outsideAnyTest() {
    Lock lock = new ReentrantLock();
    inClass(lock);
    lock.lock();
    inClass(lock);
    lock.unlock();
  }
}
