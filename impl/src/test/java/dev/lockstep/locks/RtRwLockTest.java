package dev.lockstep.locks;

import java.util.concurrent.locks.ReadWriteLock;

class RtRwLockTest extends SharedLockContract {
  @Override
  ReadWriteLock newSharedLock() {
    return new RtRwLock();
  }
}
