package dev.lockstep.locks;

import java.util.concurrent.locks.ReadWriteLock;

class PerCpuRwSemaphoreTest extends SharedLockContract {
  @Override
  ReadWriteLock newSharedLock() {
    return new PerCpuRwSemaphore();
  }
}
