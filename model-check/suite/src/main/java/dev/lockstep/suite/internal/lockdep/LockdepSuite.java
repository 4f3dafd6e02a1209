package dev.lockstep.suite.internal.lockdep;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.lockdep.GraphLock;
import dev.lockstep.locks.internal.lockdep.Validator;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.internal.Specs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of the lock validator's rules. The agent that calls them is tested, not checked. */
public final class LockdepSuite implements Primitive {
  private static final String SPINNING = "{\"hardirq\", \"a\", \"b\", \"c\"}";
  private static final String RT_SPINNING = "{\"softirq\"}";

  @Override
  public String name() {
    return "lockdep";
  }

  @Override
  public String summary() {
    return "Lockdep: reports, from one run, the deadlocks that could have happened";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(Specs.model("lockdep/LockdepTheorem").exactly(3));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    String fewer = "{\"hardirq\", \"a\"}";
    String more = "{\"softirq\", \"b\"}";
    return Stream.of(
            alone(LockdepClients.Pairs.class, "pairs", "Inversion", "Recursion", "WeakCycle")
                .limitedTo("two chains of two locks, of two classes"),
            alone(LockdepClients.Ring.class, "ring", "LongCycle")
                .limitedTo("four chains of two locks, in a ring of three classes"),
            alone(LockdepClients.AnyOrder.class, "any-order", "Inversion")
                .limitedTo("four exclusive acquisitions, of three classes"),
            alone(LockdepClients.Interrupted.class, "interrupts", "UnsafeInterrupt")
                .limitedTo("one handler, one pair of locks, and one lock with interrupts enabled"),
            alone(LockdepClients.Masking.class, "masks", "UnsafeInterrupt")
                .limitedTo("one handler, and two changes of the enabled interrupts"),
            alone(LockdepClients.Sleeping.class, "wait-types")
                .contract(contract(fewer, more))
                .algorithm(algorithm(fewer, more).witnesses(1, "WrongSleep"))
                .limitedTo("two acquisitions inside a third"),
            racing(tasks),
            Scenario.of(Annotating.class).named("annotations").tasks(1))
        .map(LockdepSuite::composed)
        .toList();
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    return List.of(racing(tasks).memory(MemoryModel.WEAK).observingOnly(LockdepView::rules));
  }

  /** Returns a scenario for random runs of many tasks. */
  public static Scenario crowd() {
    return alone(LockdepClients.Crowd.class, "crowd");
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    return List.of(racing(tasks).named("whole"));
  }

  private static Scenario composed(Scenario scenario) {
    return scenario.standIn(GraphLock.class, GraphLockModel.class);
  }

  private static Scenario racing(int tasks) {
    return alone(LockdepClients.Racing.class, "racing")
        .algorithm(algorithm(SPINNING, RT_SPINNING).witnesses(2, "Inversion", "CacheHit"))
        .tasks(Math.min(tasks, 2))
        .limitedTo("one chain of two locks for each task");
  }

  private static Scenario alone(
      Class<? extends Workload> workload, String name, String... witnesses) {
    return Scenario.of(workload)
        .named(name)
        .tasks(1)
        .view(new LockdepView())
        .contract(contract(SPINNING, RT_SPINNING))
        .algorithm(algorithm(SPINNING, RT_SPINNING).witnesses(1, witnesses));
  }

  private static Spec contract(String spinning, String rtSpinning) {
    return spec("contracts/LockOrders", spinning, rtSpinning)
        .invariants("WaitsAreKnown", "SleepsAreReported")
        .progress("ChecksEnd");
  }

  private static Spec algorithm(String spinning, String rtSpinning) {
    return spec("lockdep/LockdepWitnesses", spinning, rtSpinning).invariants("CacheIsSound");
  }

  private static Spec spec(String module, String spinning, String rtSpinning) {
    return Spec.of(Specs.module(module))
        .constant("Classes", "{\"hardirq\", \"softirq\", \"a\", \"b\", \"c\"}")
        .constant("Interrupts", "{\"hardirq\", \"softirq\"}")
        .constant("Spinning", spinning)
        .constant("RtSpinning", rtSpinning);
  }

  @Override
  public Code code() {
    String home = Validator.class.getPackageName() + ".";
    return Code.named(
        Stream.of(
                "Validator",
                "HeldLocks",
                "Chain",
                "ChainCache",
                "StrongPaths",
                "StrongPaths$Path",
                "Dependency",
                "Hold")
            .map(name -> home + name)
            .toList());
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("lockdep/LockdepProof");
  }
}
