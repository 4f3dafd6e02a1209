package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.RandomRuns;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Verdict;
import dev.lockstep.suite.internal.bit_spinlock.BitSpinLockSuite;
import dev.lockstep.suite.internal.futex.FutexSuite;
import dev.lockstep.suite.internal.hwspinlock.HwSpinLockSuite;
import dev.lockstep.suite.internal.lockdep.LockdepSuite;
import dev.lockstep.suite.internal.mutex.MutexSuite;
import dev.lockstep.suite.internal.osq.OsqSuite;
import dev.lockstep.suite.internal.percpu_rwsem.PerCpuSuite;
import dev.lockstep.suite.internal.qrwlock.QRwLockSuite;
import dev.lockstep.suite.internal.qspinlock.QSpinLockSuite;
import dev.lockstep.suite.internal.rt_mutex.RtMutexSuite;
import dev.lockstep.suite.internal.rt_rwsem.RtRwsemSuite;
import dev.lockstep.suite.internal.rt_spinlock.RtSpinLockSuite;
import dev.lockstep.suite.internal.rwsem.RwsemSuite;
import dev.lockstep.suite.internal.rwsem_xadd.XaddSuite;
import dev.lockstep.suite.internal.semaphore.SemaphoreSuite;
import dev.lockstep.suite.internal.seqlock.SeqLockSuite;
import dev.lockstep.suite.internal.srcu.SrcuSuite;
import dev.lockstep.suite.internal.ww_mutex.WwMutexSuite;
import java.util.IdentityHashMap;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.statistics.Statistics;

/** Random programs and schedules of up to 8 tasks, on the shipped bytecode, under the monitor. */
@PropertyDefaults(tries = 300, edgeCases = EdgeCasesMode.NONE)
class RandomSchedulesTest {
  // The steps that make a run long, for a lock whose calls have many steps, or few.
  private static final int LONG_CALLS = 200;
  private static final int SHORT_CALLS = 100;

  private static final Scenario QSPINLOCK = new QSpinLockSuite().scenarios(8).get(0);
  private static final Scenario OSQ = new OsqSuite().scenarios(8).get(0);

  private static final Scenario MUTEX = Scenarios.named(new MutexSuite(), "any-call", 2);
  private static final Scenario RWSEM = Scenarios.named(new RwsemSuite(), "any-call", 2);

  private static final Scenario RT_MUTEX = RtMutexSuite.crowd();

  private static final Scenario PLAIN_FUTEX = FutexSuite.plainCrowd();
  private static final Scenario PI_FUTEX = FutexSuite.piCrowd();

  private static final Scenario SEMAPHORE = Scenarios.named(new SemaphoreSuite(), "two-permits", 2);
  private static final Scenario BIT_SPINLOCK =
      Scenarios.named(new BitSpinLockSuite(), "shared-word", 2);
  private static final Scenario QRWLOCK = Scenarios.named(new QRwLockSuite(), "contention", 2);
  private static final Scenario XADD = Scenarios.named(new XaddSuite(), "any-call", 2);
  private static final Scenario RT_SPINLOCK =
      Scenarios.named(new RtSpinLockSuite(), "amid-waits", 2);
  private static final Scenario RT_RWSEM = Scenarios.named(new RtRwsemSuite(), "contention", 2);
  private static final Scenario PERCPU_RWSEM = Scenarios.named(new PerCpuSuite(), "endless", 2);
  private static final Scenario HWSPINLOCK =
      Scenarios.named(new HwSpinLockSuite(), "contention", 2);
  private static final Scenario SRCU = SrcuSuite.crowd();
  private static final Scenario LOCKDEP = LockdepSuite.crowd();
  private static final List<Scenario> SEQLOCK = SeqLockSuite.crowds();
  private static final List<Scenario> WW_MUTEX = WwMutexSuite.crowds();

  /** Their caches are large, and those of all properties together would fill the heap. */
  private final IdentityHashMap<Scenario, RandomRuns> runs = new IdentityHashMap<>();

  @AfterProperty
  void forgetRuns() {
    runs.clear();
  }

  private Verdict run(Scenario scenario, RandomRuns.Plan plan) {
    return runs.computeIfAbsent(scenario, RandomRuns::of).run(plan);
  }

  @Provide
  Arbitrary<RandomRuns.Plan> plans() {
    return RandomRuns.plans(8);
  }

  @Property(seed = "11")
  void qspinlock(@ForAll("plans") RandomRuns.Plan plan) {
    holds(QSPINLOCK, plan);
  }

  @Property(seed = "12")
  void osq(@ForAll("plans") RandomRuns.Plan plan) {
    holds(OSQ, plan);
  }

  @Property(seed = "14")
  void mutex(@ForAll("plans") RandomRuns.Plan plan) {
    holds(MUTEX, plan);
  }

  @Property(seed = "15")
  void rwsem(@ForAll("plans") RandomRuns.Plan plan) {
    holds(RWSEM, plan);
  }

  @Property(seed = "16", tries = 100)
  void rtMutex(@ForAll("plans") RandomRuns.Plan plan) {
    holds(RT_MUTEX, plan);
  }

  @Property(seed = "17", tries = 200)
  void plainFutex(@ForAll("plans") RandomRuns.Plan plan) {
    Verdict verdict = run(PLAIN_FUTEX, plan);
    // A random program may wait with nobody left to wake it. A missed wake-up leaves the spec.
    assertThat(verdict.results())
        .filteredOn(result -> !result.name().equals("NoDeadlock"))
        .allSatisfy(
            result -> assertThat(result.outcome()).as("%s", verdict).isEqualTo(Outcome.HOLDS));
    countLongRuns(plan, verdict, LONG_CALLS);
  }

  @Property(seed = "18", tries = 100)
  void piFutex(@ForAll("plans") RandomRuns.Plan plan) {
    holds(PI_FUTEX, plan);
  }

  @Property(seed = "31", tries = 200)
  void semaphore(@ForAll("plans") RandomRuns.Plan plan) {
    holds(SEMAPHORE, plan, SHORT_CALLS);
  }

  @Property(seed = "32", tries = 200)
  void bitSpinlock(@ForAll("plans") RandomRuns.Plan plan) {
    holds(BIT_SPINLOCK, plan, SHORT_CALLS);
  }

  @Property(seed = "33", tries = 200)
  void qrwlock(@ForAll("plans") RandomRuns.Plan plan) {
    holds(QRWLOCK, plan, SHORT_CALLS);
  }

  @Property(seed = "34", tries = 200)
  void rwsemXadd(@ForAll("plans") RandomRuns.Plan plan) {
    holds(XADD, plan);
  }

  @Property(seed = "35", tries = 60)
  void seqlock(@ForAll("plans") RandomRuns.Plan plan) {
    SEQLOCK.forEach(each -> holds(each, plan));
  }

  @Property(seed = "36", tries = 40)
  void wwMutex(@ForAll("plans") RandomRuns.Plan plan) {
    WW_MUTEX.forEach(each -> holds(each, plan));
  }

  @Property(seed = "41", tries = 150)
  void rtSpinlock(@ForAll("plans") RandomRuns.Plan plan) {
    holds(RT_SPINLOCK, plan, SHORT_CALLS);
  }

  @Property(seed = "42", tries = 150)
  void rtRwsem(@ForAll("plans") RandomRuns.Plan plan) {
    holds(RT_RWSEM, plan, SHORT_CALLS);
  }

  @Property(seed = "43", tries = 150)
  void percpuRwsem(@ForAll("plans") RandomRuns.Plan plan) {
    holds(PERCPU_RWSEM, plan, SHORT_CALLS);
  }

  @Property(seed = "44", tries = 150)
  void hwspinlock(@ForAll("plans") RandomRuns.Plan plan) {
    holds(HWSPINLOCK, plan, SHORT_CALLS);
  }

  @Property(seed = "45", tries = 150)
  void srcu(@ForAll("plans") RandomRuns.Plan plan) {
    holds(SRCU, plan, SHORT_CALLS);
  }

  @Property(seed = "46", tries = 50)
  void lockdep(@ForAll("plans") RandomRuns.Plan plan) {
    holds(LOCKDEP, plan, SHORT_CALLS / 2);
  }

  private void holds(Scenario scenario, RandomRuns.Plan plan) {
    holds(scenario, plan, LONG_CALLS);
  }

  private void holds(Scenario scenario, RandomRuns.Plan plan, int steps) {
    Verdict verdict = run(scenario, plan);
    verdict.assertHolds();
    countLongRuns(plan, verdict, steps);
  }

  private static void countLongRuns(RandomRuns.Plan plan, Verdict verdict, int steps) {
    Statistics.collect(
        plan.programs().size() == 8 && verdict.result("RefinesAlgorithm").states() > steps);
    Statistics.coverage(
        checker -> checker.check(true).count(runsOfEightTasks -> runsOfEightTasks >= 5));
  }
}
