package samples;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.junit.LockstepCheck;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** What a user would write, right and wrong. Only LockstepCheckTest runs it. */
public final class Samples {
  public static class SpinLock implements Lock {
    final AtomicBoolean held = new AtomicBoolean();

    @Override
    public void lock() {
      while (!tryLock()) {
        Thread.onSpinWait();
      }
    }

    @Override
    public boolean tryLock() {
      return held.compareAndSet(false, true);
    }

    @Override
    public void unlock() {
      held.set(false);
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void lockInterruptibly() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException();
    }
  }

  public static class CarelessLock extends SpinLock {
    @Override
    public boolean tryLock() {
      if (held.get()) {
        return false;
      }
      held.set(true);
      return true;
    }
  }

  /** Right under sequential consistency alone. */
  public static class TwoFlags implements Workload {
    final AtomicBoolean[] wants = {new AtomicBoolean(), new AtomicBoolean()};
    final AtomicBoolean taken = new AtomicBoolean();

    @Override
    public void run(int task) {
      wants[task].setRelease(true);
      if (!wants[1 - task].getAcquire() && taken.getAndSet(true)) {
        throw new IllegalStateException("both have entered");
      }
    }
  }

  public static class Endless implements Workload {
    final AtomicLong count = new AtomicLong();

    @Override
    public void run(int task) {
      while (true) {
        count.incrementAndGet();
      }
    }
  }

  public static class Flags implements Primitive {
    @Override
    public String name() {
      return "flags";
    }

    @Override
    public List<Scenario> scenarios(int tasks) {
      return List.of(Scenario.of(TwoFlags.class).tasks(2));
    }

    @Override
    public Code code() {
      return Code.of(TwoFlags.class);
    }
  }

  @LockstepCheck(lock = SpinLock.class, tasks = 2)
  void right() {}

  @LockstepCheck(lock = SpinLock.class, tasks = 1, memory = MemoryModel.SC)
  void body() {
    org.junit.jupiter.api.Assertions.fail("the body has run");
  }

  @LockstepCheck(lock = CarelessLock.class, tasks = 2, memory = MemoryModel.SC)
  void broken() {}

  @LockstepCheck(lock = SpinLock.class, tasks = 2, memory = MemoryModel.SC, starvation = true)
  void unfair() {}

  @LockstepCheck(workload = TwoFlags.class, tasks = 2)
  void workload() {}

  @LockstepCheck(primitive = Flags.class, tasks = 2)
  void primitive() {}

  @LockstepCheck(workload = Endless.class, memory = MemoryModel.SC, timeoutSeconds = 1)
  void endless() {}

  @LockstepCheck(memory = MemoryModel.SC)
  void nothing() {}

  @LockstepCheck(lock = String.class, memory = MemoryModel.SC)
  void noLock() {}

  @LockstepCheck(lock = SpinLock.class, memory = MemoryModel.SC, allow = "Nonsense")
  void unknownProperty() {}
}
