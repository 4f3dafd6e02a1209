package dev.lockstep.explorer.internal.classes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.Program;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Type;

@SuppressWarnings("serial") // None is ever made.
class FailedTriesTest {
  static final class Owned extends AbstractQueuedSynchronizer {
    @Override
    protected boolean tryAcquire(int unused) {
      if (!hasQueuedPredecessors() && compareAndSetState(0, 1)) {
        setExclusiveOwnerThread(Thread.currentThread());
        return true;
      }
      return false;
    }
  }

  static final class Bare extends AbstractQueuedSynchronizer {
    @Override
    protected boolean tryAcquire(int unused) {
      return compareAndSetState(0, 1);
    }

    @Override
    protected int tryAcquireShared(int unused) {
      return compareAndSetState(0, 2) ? 1 : -1;
    }
  }

  static class Counts extends AbstractQueuedSynchronizer {
    int tries;

    @Override
    protected boolean tryAcquire(int unused) {
      tries++;
      return compareAndSetState(0, 1);
    }
  }

  static final class Inherits extends Counts {}

  static final class FailsOnceItHasSwapped extends AbstractQueuedSynchronizer {
    @Override
    protected boolean tryAcquire(int unused) {
      return !compareAndSetState(0, 1);
    }
  }

  static final class MarksItsFailure extends AbstractQueuedSynchronizer {
    @Override
    protected int tryAcquireShared(int unused) {
      if (compareAndSetState(0, 1)) {
        return 0;
      }
      setState(2);
      return -1;
    }
  }

  private static boolean changeNothing(Class<?> type) {
    Classes classes = new Classes(Program.ofLoader(type.getClassLoader()));
    return FailedTries.changeNothing(classes, classes.named(Type.getInternalName(type)));
  }

  @ParameterizedTest
  @ValueSource(classes = {Owned.class, Bare.class})
  void anEffectMayLeadToSuccess(Class<?> type) {
    assertThat(changeNothing(type)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {Counts.class, Inherits.class, FailsOnceItHasSwapped.class, MarksItsFailure.class})
  void anEffectOnAPathThatFailsIsSeen(Class<?> type) {
    assertThat(changeNothing(type)).isFalse();
  }
}
