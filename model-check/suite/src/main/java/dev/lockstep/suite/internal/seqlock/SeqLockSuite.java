package dev.lockstep.suite.internal.seqlock;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.SeqClock;
import dev.lockstep.locks.SeqCount;
import dev.lockstep.locks.SeqLatch;
import dev.lockstep.locks.SeqLock;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.seqlock.Counting;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.ForwardingLock;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.SpinLockModel;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of {@link SeqCount}, {@link SeqLock}, {@link SeqLatch} and {@link SeqClock}. */
public final class SeqLockSuite implements Primitive {
  private static final List<String> SNAPSHOTS = List.of("seqcount", "seqlock", "latch");

  /** Who may stop for good in the middle of the data. */
  enum Stall {
    NOBODY,
    READERS,
    WRITERS
  }

  /** A seqlock's write side. */
  public static final class WriteSide extends ForwardingLock {
    public WriteSide() {
      super(new SeqLock().writeLock());
    }
  }

  @Override
  public String name() {
    return "seqlock";
  }

  @Override
  public String summary() {
    return "SeqCount, SeqLock, SeqLatch, SeqClock: readers that take no lock, and retry";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("seqlock/SeqLockSafety"),
        Specs.model("seqlock/SeqLatchSafety"),
        Specs.model("seqlock/SeqLockProgress").upTo(3),
        Specs.model("seqlock/SeqLatchProgress").upTo(3),
        Specs.model("seqlock/SeqClockSafety").upTo(2));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    Spec ofLock =
        algorithm(false, 0)
            .witnesses(2, "TornUnderReader", "SecondPassLocks", "ReadBesideLockingReader");
    Spec ofLatch = algorithm(true, 0).witnesses(2, "ReadFromSecondCopy", "ReadFromFirstCopy");
    return List.of(
        bounded(SeqClients.OfLock.class, "seqlock", tasks).algorithm(ofLock),
        bounded(SeqClients.OfCount.class, "seqcount", tasks).algorithm(algorithm(false, 0)),
        bounded(SeqClients.OfLatch.class, "latch", tasks).algorithm(ofLatch),
        endless(SeqClients.OfLock.class, "busy-writers", tasks, Stall.NOBODY)
            .contract(
                contract()
                    .progress("WritersFinish", "LockingReadsFinish", "ReadsFinishOnceWritesStop")),
        endless(SeqClients.OfLock.class, "stalled-readers", tasks, Stall.READERS)
            .contract(contract().progress("WritersFinish")),
        endless(SeqClients.OfLatch.class, "latch-stalled-readers", tasks, Stall.READERS)
            .contract(contract().progress("WritersFinish")),
        endless(SeqClients.OfLatch.class, "latch-stalled-writer", tasks, Stall.WRITERS)
            .contract(contract().progress("ReadsFinishOnceWritesStop"))
            .lettingWaitsLast(),
        clock("clock", tasks).rounds(2, 1),
        clock("clock-again", few).rounds(3, 2),
        real(SeqClients.Sides.class, "sides", few)
            .view(new PartNames(heap -> Map.of("phase", View.perTask(heap, heap::phase))))
            .contract(Contracts.exclusiveLock())
            .rounds(2),
        real(SeqMisuse.class, "misuse", 1));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>(Contracts.promises(WriteSide.class, tasks));
    all.add(SchedulerScenarios.yielding(SeqClients.Keeping.class, tasks));
    return all;
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    List<Scenario> all = scenarios(tasks);
    WeakScenarios weak = new WeakScenarios(all, SeqView::calls);
    List<Scenario> scenarios = new ArrayList<>();
    SNAPSHOTS.forEach(
        name -> scenarios.add(weak.get(name, 2).named(name + "-reuse").tasks(Math.min(tasks, 2))));
    SNAPSHOTS.forEach(name -> scenarios.add(weak.get(name, 1)));
    scenarios.add(new WeakScenarios(all, ClockView::calls).get("clock", 2, 1));
    scenarios.add(new WeakScenarios(all).get("sides", 1));
    return scenarios;
  }

  /** For random runs, with any number of tasks and calls. */
  public static List<Scenario> crowds() {
    return Stream.of(SeqClients.OfCount.class, SeqClients.OfLock.class, SeqClients.OfLatch.class)
        .map(
            client ->
                snapshots(composed(client, "crowd", 2), false, Stall.NOBODY)
                    .algorithm(algorithm(client == SeqClients.OfLatch.class, 0)))
        .toList();
  }

  private static Scenario real(Class<? extends Workload> workload, String name, int tasks) {
    return Scenario.of(workload)
        .named(name)
        .tasks(tasks)
        .standIn(Scheduler.class, SchedulerModel.class);
  }

  private static Scenario composed(Class<? extends Workload> workload, String name, int tasks) {
    return real(workload, name, tasks).standIn(QSpinLock.class, SpinLockModel.class);
  }

  private static Scenario snapshots(Scenario scenario, boolean endless, Stall stall) {
    return scenario
        .view(new SeqView())
        .contract(contract())
        .constants(
            SnapshotClient.Rules.class,
            Map.of(
                "endless", endless,
                "readersStall", stall == Stall.READERS,
                "writersStall", stall == Stall.WRITERS));
  }

  /** With the real count, which has no end of values. So the calls have a limit. */
  private static Scenario bounded(Class<? extends Workload> workload, String name, int tasks) {
    return snapshots(composed(workload, name, tasks), false, Stall.NOBODY).rounds(2, 1);
  }

  static Scenario endless(Class<? extends Workload> workload, String name, int tasks, Stall stall) {
    return snapshots(composed(workload, name, tasks), true, stall)
        .standIn(Counting.class, WrappingCount.class)
        .algorithm(algorithm(workload == SeqClients.OfLatch.class, WrappingCount.WRAP))
        .assumeFairWaits()
        .limitedTo("writes that leave the data as it is");
  }

  private static Scenario clock(String name, int tasks) {
    return composed(ClockClient.class, name, tasks)
        .view(new ClockView())
        .contract(
            Spec.of(Specs.module("contracts/MonotonicClock"))
                .invariants("TimeNeverGoesBack")
                .weakNext("WeakNext"))
        .algorithm(
            Spec.of(Specs.module("seqlock/SeqClock"))
                .constant("None", "None")
                .witnesses(3, "SlowedUnderReader"))
        .assuming("The clock's counter never goes back, and is read as a field in memory is.");
  }

  static Spec contract() {
    return Spec.of(Specs.module("contracts/Snapshots"))
        .invariants("NoTornRead", "Exclusion")
        .weakNext("WeakNext");
  }

  private static Spec algorithm(boolean latch, int wrap) {
    return Spec.of(Specs.module("seqlock/SeqLockWitnesses"))
        .constant("None", "None")
        .constant("Latch", latch ? "TRUE" : "FALSE")
        .constant("Wrap", String.valueOf(wrap))
        .constant("FirstPassWaits", "FALSE")
        .invariants("OddMeansWriter", "ReadableCopyIsWhole");
  }

  @Override
  public Code code() {
    Stream<Class<?>> others =
        Stream.of(
            SeqCount.class,
            SeqLatch.class,
            SeqClock.class,
            SeqLock.class.getSuperclass(),
            Counting.class);
    return Code.of(
        Stream.concat(Stream.of(SeqLock.class.getNestMembers()), others).toArray(Class<?>[]::new));
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("seqlock/SeqLockProof");
  }
}
