package dev.lockstep.locks;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.api.Nested;

/**
 * The tests that our locks pass are those of {@link Lock}'s documentation: the JDK's locks pass
 * them too.
 */
class JdkLocksTest {
  abstract static class Reentrant extends ExclusiveLockContract {
    @Override
    boolean isReentrant() {
      return true;
    }

    @Override
    boolean hasConditions() {
      return true;
    }
  }

  @Nested
  class Unfair extends Reentrant {
    @Override
    Lock newLock() {
      return new ReentrantLock();
    }
  }

  @Nested
  class Fair extends Reentrant {
    @Override
    Lock newLock() {
      return new ReentrantLock(true);
    }
  }

  @Nested
  class Write extends Reentrant {
    @Override
    Lock newLock() {
      return new ReentrantReadWriteLock().writeLock();
    }
  }
}
