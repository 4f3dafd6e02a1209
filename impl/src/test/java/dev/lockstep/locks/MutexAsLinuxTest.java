package dev.lockstep.locks;

import java.util.concurrent.locks.Lock;

class MutexAsLinuxTest extends ExclusiveLockContract {
  @Override
  Lock newLock() {
    return new Mutex(Mutex.Waking.EVERY_UNLOCK);
  }
}
