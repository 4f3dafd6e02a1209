package samples;

import static samples.Cases.bothWays;
import static samples.Cases.nest;
import static samples.Cases.refused;

import dev.lockstep.locks.BitSpinLock;
import dev.lockstep.locks.HwSpinLock;
import dev.lockstep.locks.HwSpinLocks;
import dev.lockstep.locks.Lockdep;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.PerCpuRwSemaphore;
import dev.lockstep.locks.PiMutex;
import dev.lockstep.locks.QRwLock;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.RtRwLock;
import dev.lockstep.locks.RtRwSemaphore;
import dev.lockstep.locks.RtSpinLock;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.SeqLock;
import dev.lockstep.locks.SharedMemoryLocks;
import dev.lockstep.locks.Srcu;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.locks.XaddRwSemaphore;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;

/** Uses of the library's locks, and of its annotations. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "JdkObsolete"}) // The calls are the test.
public final class OurLocks {
  private static Lock[] ofOneClass(String name) {
    Lock[] two = {new Mutex(), new Mutex()};
    Stream.of(two).forEach(each -> Lockdep.setName(each, name));
    return two;
  }

  private OurLocks() {}

  @Case("cycle")
  static void qSpinLock() throws Exception {
    bothWays(new QSpinLock(), new QSpinLock());
  }

  @Case("cycle")
  static void mutex() throws Exception {
    bothWays(new Mutex(), new Mutex());
  }

  @Case("cycle")
  static void rtMutex() throws Exception {
    bothWays(new RtMutex(), new RtMutex());
  }

  @Case("cycle")
  static void piMutex() throws Exception {
    bothWays(new PiMutex(), new PiMutex());
  }

  @Case("cycle")
  static void rtSpinLock() throws Exception {
    bothWays(new RtSpinLock(), new RtSpinLock());
  }

  @Case("cycle")
  static void qRwLock() throws Exception {
    QRwLock a = new QRwLock();
    QRwLock b = new QRwLock();
    nest(a.readLock(), b.writeLock());
    nest(b.readLock(), a.writeLock());
    Lockdep.assertNotHeld(a);
  }

  @Case("cycle")
  static void rwSemaphore() throws Exception {
    RwSemaphore a = new RwSemaphore();
    RwSemaphore b = new RwSemaphore();
    nest(a.readLock(), b.writeLock());
    nest(b.readLock(), a.writeLock());
    Lockdep.assertNotHeld(a);
  }

  @Case("cycle")
  static void xaddRwSemaphore() throws Exception {
    XaddRwSemaphore a = new XaddRwSemaphore();
    XaddRwSemaphore b = new XaddRwSemaphore();
    nest(a.readLock(), b.writeLock());
    nest(b.readLock(), a.writeLock());
    Lockdep.assertNotHeld(a);
  }

  @Case("cycle")
  static void rtRwLock() throws Exception {
    RtRwLock a = new RtRwLock();
    RtRwLock b = new RtRwLock();
    nest(a.readLock(), b.writeLock());
    nest(b.readLock(), a.writeLock());
    Lockdep.assertNotHeld(a);
  }

  @Case("cycle")
  static void rtRwSemaphore() throws Exception {
    RtRwSemaphore a = new RtRwSemaphore();
    RtRwSemaphore b = new RtRwSemaphore();
    nest(a.readLock(), b.writeLock());
    nest(b.readLock(), a.writeLock());
    Lockdep.assertNotHeld(a);
  }

  @Case("cycle")
  static void perCpuRwSemaphore() throws Exception {
    PerCpuRwSemaphore a = new PerCpuRwSemaphore();
    PerCpuRwSemaphore b = new PerCpuRwSemaphore();
    nest(a.readLock(), b.writeLock());
    nest(b.readLock(), a.writeLock());
    Lockdep.assertNotHeld(a);
  }

  @Case("cycle")
  static void seqLock() throws Exception {
    SeqLock a = new SeqLock();
    SeqLock b = new SeqLock();
    nest(a.readLock(), b.writeLock());
    nest(b.readLock(), a.writeLock());
    Lockdep.assertNotHeld(a);
  }

  @Case("cycle")
  static void bitSpinLock() throws Exception {
    bothWays(new BitSpinLock(new AtomicLong(), 0), new BitSpinLock(new AtomicLong(), 0));
  }

  @Case("cycle")
  static void spinQueue() throws Exception {
    OptimisticSpinQueue a = new OptimisticSpinQueue();
    Lock b = new QSpinLock();
    Lock c = new QSpinLock();
    nest(b, c);
    if (a.lock()) {
      Lockdep.assertHeld(a);
      nest(c, b);
      a.unlock();
    }
    Lockdep.assertNotHeld(a);
  }

  @Case("cycle")
  static void hwSpinLock() throws Exception {
    HwSpinLocks all = new HwSpinLocks();
    all.register(new SharedMemoryLocks(java.nio.ByteBuffer.allocateDirect(4), 1), 0);
    HwSpinLock a = all.request().orElseThrow();
    Lock b = new QSpinLock();
    b.lock();
    Lock side = a.in(HwSpinLock.Mode.PLAIN);
    side.lock();
    side.unlock();
    b.unlock();
    nest(a.in(HwSpinLock.Mode.RAW), b);
  }

  @Case("misuse")
  static void relock() throws Exception {
    Lock a = new Mutex();
    a.lock();
    refused(IllegalMonitorStateException.class, a::lock);
    a.unlock();
  }

  @Case
  static void readAgain() throws Exception {
    RwSemaphore a = new RwSemaphore();
    nest(a.readLock(), new Mutex(), a.readLock());
  }

  @Case
  static void downgrade() throws Exception {
    RwSemaphore a = new RwSemaphore();
    a.writeLock().lock();
    a.downgrade();
    Lockdep.assertHeld(a.readLock());
    Lockdep.assertNotHeld(a.writeLock());
    a.readLock().unlock();
  }

  @Case
  static void recursiveReaders() throws Exception {
    bothWays(new QRwLock().urgentReadLock(), new QRwLock().urgentReadLock());
  }

  @Case("cycle")
  static void piCondition() throws Exception {
    Lock a = new PiMutex();
    Lock b = new Mutex();
    a.lock();
    b.lock();
    a.newCondition().await(1, TimeUnit.MILLISECONDS);
    Lockdep.assertHeld(a);
    b.unlock();
    a.unlock();
  }

  @Case("wait-type")
  static void sleepInASpinLock() throws Exception {
    nest(new QSpinLock(), new Mutex());
  }

  @Case("wait-type")
  static void monitorInASpinLock() throws Exception {
    Lock a = new QSpinLock();
    Object b = new Object();
    a.lock();
    MonitorUses.both(b, b);
    a.unlock();
  }

  @Case("wait-type")
  static void timedSleepInASpinLock() throws Exception {
    Lock a = new RtSpinLock();
    Lock b = new Mutex();
    a.lock();
    if (b.tryLock(1, TimeUnit.SECONDS)) {
      b.unlock();
    }
    a.unlock();
  }

  @Case
  static void spinInASleepingLock() throws Exception {
    nest(new Mutex(), new RtSpinLock(), new QSpinLock());
  }

  @Case("cycle")
  static void seqLockReader() throws Exception {
    SeqLock a = new SeqLock();
    Lock b = new QSpinLock();
    nest(a.writeLock(), b);
    b.lock();
    a.readBegin();
    b.unlock();
  }

  @Case("cycle")
  static void srcuGracePeriod() throws Exception {
    Srcu a = new Srcu();
    Lock b = new Mutex();
    int index = a.readLock();
    nest(b);
    a.readUnlock(index);
    b.lock();
    a.synchronize();
    b.unlock();
  }

  @Case
  static void srcuReaders() throws Exception {
    Srcu a = new Srcu();
    Lock b = new Mutex();
    int index = a.readLock();
    nest(b);
    a.readUnlock(index);
    b.lock();
    a.readUnlock(a.readLock());
    b.unlock();
    a.synchronize();
  }

  @Case
  static void aLargeTransaction() throws Exception {
    WwClass family = new WwClass(WwClass.Policy.WAIT_DIE);
    List<WwMutex> all = Stream.generate(() -> new WwMutex(family)).limit(500).toList();
    family.run(each -> all.forEach(each::lock));
    family.run(
        each -> {
          each.lock(all.get(9));
          each.lock(all.get(0));
          each.lock(all.get(9));
        });
    Lockdep.assertNotHeld(all.get(9));
  }

  @Case("same-class")
  static void wwWithNoTransaction() throws Exception {
    WwClass family = new WwClass(WwClass.Policy.WAIT_DIE);
    nest(new WwMutex(family), new WwMutex(family));
  }

  @Case("cycle")
  static void byName() throws Exception {
    Lock[] locks = {new Mutex(), new Mutex(), new Mutex()};
    Lockdep.setName(locks[0], "named");
    Lockdep.setName(locks[2], "named");
    nest(locks[0], locks[1]);
    nest(locks[1], locks[2]);
  }

  @Case
  static void levels() throws Exception {
    Lock[] two = ofOneClass("tree");
    Lockdep.nested(two[1], 1);
    nest(two);
  }

  @Case("cycle")
  static void levelsBothWays() throws Exception {
    Lock[] two = ofOneClass("graph");
    Lockdep.nested(two[1], 1);
    nest(two);
    Lockdep.nested(two[0], 1);
    nest(two);
  }

  @Case
  static void nestLock() throws Exception {
    Lock[] two = ofOneClass("egg");
    Lock outer = new Mutex();
    outer.lock();
    for (Lock each : two) {
      Lockdep.nestedIn(each, outer);
      each.lock();
    }
    Stream.of(two).forEach(Lock::unlock);
    outer.unlock();
  }

  @Case("misuse")
  static void nestLockOnlyRead() throws Exception {
    RwSemaphore outer = new RwSemaphore();
    outer.readLock().lock();
    Lockdep.nestedIn(new Mutex(), outer);
    outer.readLock().unlock();
  }

  @Case("cycle")
  static void mightLock() throws Exception {
    Lock a = new Mutex();
    Lock b = new Mutex();
    nest(a, b);
    b.lock();
    Lockdep.mightLock(a);
    b.unlock();
  }

  @Case({"misuse", "misuse"})
  static void notHeld() throws Exception {
    Lockdep.assertHeld(new Mutex());
    Lockdep.assertHeld(new Object());
  }

  @Case("misuse")
  static void held() throws Exception {
    Lock a = new Mutex();
    a.lock();
    Lockdep.assertNotHeld(a);
    a.unlock();
  }

  @Case("misuse")
  static void pinned() throws Exception {
    Lock a = new Mutex();
    a.lock();
    Lockdep.pin(a);
    a.unlock();
  }

  @Case("misuse")
  static void pinnedWait() throws Exception {
    Object a = new Object();
    synchronized (a) {
      Lockdep.pin(a);
      a.wait(1);
    }
  }

  @Case
  static void unpinned() throws Exception {
    Lock a = new Mutex();
    a.lock();
    Lockdep.unpin(a, Lockdep.pin(a));
    a.unlock();
  }

  @Case("misuse")
  static void noHandler() throws Exception {
    Lockdep.leaveHandler();
  }
}
