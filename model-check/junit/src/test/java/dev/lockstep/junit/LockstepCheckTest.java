package dev.lockstep.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs the annotated methods of {@link Samples} as a build would, and looks at what it reports. */
class LockstepCheckTest {
  @TempDir Path reports;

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

  static class Samples {
    @LockstepCheck(lock = SpinLock.class, tasks = 2)
    void right() {}

    @LockstepCheck(lock = SpinLock.class, tasks = 1, memory = MemoryModel.SC)
    void body() {
      throw new IllegalStateException("the body has run");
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

  private List<TestExecutionResult> run(String method) {
    return EngineTestKit.engine("junit-jupiter")
        .configurationParameter("lockstep.reports", reports.toString())
        .selectors(DiscoverySelectors.selectMethod(Samples.class, method))
        .execute()
        .testEvents()
        .finished()
        .map(event -> event.getRequiredPayload(TestExecutionResult.class))
        .toList();
  }

  private Throwable failureOf(String method) {
    List<TestExecutionResult> results = run(method);
    assertThat(results)
        .extracting(TestExecutionResult::getStatus)
        .containsExactly(TestExecutionResult.Status.FAILED);
    return results.get(0).getThrowable().orElseThrow();
  }

  @Test
  void aRightLockPassesUnderEachMemoryModel() {
    assertThat(run("right"))
        .containsExactly(TestExecutionResult.successful(), TestExecutionResult.successful());
  }

  @Test
  void theMethodsBodyRunsToo() {
    assertThat(failureOf("body")).hasMessage("the body has run");
  }

  @Test
  void aViolationShowsItsTraceAsFramesAndSavesThePage() {
    Throwable failure = failureOf("broken");

    Path page = reports.resolve(Samples.class.getName() + ".broken-sc/report.html");
    assertThat(failure)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("Exclusion is violated", "[held]", page.toUri().toString());
    assertThat(page).content().contains("Exclusion");
    assertThat(failure.getStackTrace())
        .allMatch(frame -> frame.getFileName().equals("LockstepCheckTest.java"))
        .allMatch(frame -> frame.getLineNumber() > 0)
        .extracting(frame -> frame.getClassName() + "." + frame.getMethodName())
        .contains(CarelessLock.class.getName() + ".tryLock")
        .endsWith(Samples.class.getName() + ".broken");
  }

  @Test
  void starvationIsCheckedIfAskedFor() {
    assertThat(failureOf("unfair")).hasMessageStartingWith("StarvationFree is violated");
  }

  @ParameterizedTest
  @CsvSource({"workload", "primitive"})
  void aFaultOfWeakMemoryFailsThatTestAlone(String method) {
    List<TestExecutionResult> results = run(method);

    assertThat(results).hasSize(2).startsWith(TestExecutionResult.successful());
    assertThat(results.get(1).getThrowable().orElseThrow())
        .hasMessageContainingAll("NoUncaughtException is violated", "STALE");
  }

  @Test
  void anInconclusiveCheckFails() {
    assertThat(failureOf("endless")).hasMessageContaining("is inconclusive");
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, exactly one of",
    "noLock, cannot check java.lang.String",
    "unknownProperty, Nonsense"
  })
  void aMistakeInTheAnnotationIsNamed(String method, String cause) {
    assertThat(failureOf(method))
        .isInstanceOf(ExtensionConfigurationException.class)
        .hasMessageContaining(cause);
  }
}
