package dev.lockstep.bench.internal.locks;

import dev.lockstep.locks.BitSpinLock;
import dev.lockstep.locks.Mutex;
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
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.locks.XaddRwSemaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** A lock under test. An exclusive one is its own read lock. */
record Entrant(Lock readLock, Lock writeLock) {
  static Entrant named(String name) {
    return switch (name) {
      case "QSpinLock" -> exclusive(new QSpinLock());
      case "Mutex" -> exclusive(new Mutex());
      case "RtMutex" -> exclusive(new RtMutex());
      case "PiMutex" -> exclusive(new PiMutex());
      case "RtSpinLock" -> exclusive(new RtSpinLock());
      case "BitSpinLock" -> exclusive(new BitSpinLock(new AtomicLong(), 0));
      case "WwMutex" -> exclusive(new WwMutex(new WwClass(WwClass.Policy.WOUND_WAIT)));
      case "SeqLock" -> exclusive(new SeqLock().writeLock());
      case "RwSemaphore" -> shared(new RwSemaphore());
      case "XaddRwSemaphore" -> shared(new XaddRwSemaphore());
      case "QRwLock" -> shared(new QRwLock());
      case "RtRwSemaphore" -> shared(new RtRwSemaphore());
      case "RtRwLock" -> shared(new RtRwLock());
      case "PerCpuRwSemaphore" -> shared(new PerCpuRwSemaphore());
      case "ReentrantLock" -> exclusive(new ReentrantLock());
      case "ReentrantLock fair" -> exclusive(new ReentrantLock(true));
      case "ReentrantReadWriteLock" -> shared(new ReentrantReadWriteLock());
      case "StampedLock" -> shared(new StampedLock().asReadWriteLock());
      default -> throw new IllegalArgumentException("no lock is called " + name);
    };
  }

  private static Entrant exclusive(Lock lock) {
    return new Entrant(lock, lock);
  }

  private static Entrant shared(ReadWriteLock lock) {
    return new Entrant(lock.readLock(), lock.writeLock());
  }
}
