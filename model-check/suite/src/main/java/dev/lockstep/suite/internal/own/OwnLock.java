package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.View;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.primitive.Job;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.own.shape.Making;
import dev.lockstep.suite.internal.own.shape.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A lock of any {@link Shape}, as a primitive that has no spec of its own. */
public final class OwnLock extends OwnCode {
  /** A lock that counts has no end of states once it is called for ever. */
  private static final int MAX_ENDLESS_STATES = 3_000_000;

  /** The ladder has rungs for each number of tasks from this on. */
  private static final int FEW = 3;

  private static final int HISTORY = 2;

  private static final int LOCK_CALLS = Call.LOCK.bits();

  private final Options options;
  private final Bench bench;
  private final int supported;
  private final Code code;

  /** Finds out which calls the lock supports. */
  public OwnLock(
      String className, Making making, List<Path> classPath, Options options, Control control) {
    super(className);
    this.options = options;
    options.requireAllowedAmong(
        Stream.of(
                Options.GENERAL.stream(),
                Stream.of("RefinesContract", "StarvationFree"),
                Stream.of(LockPromise.values()).map(promise -> promise.property))
            .flatMap(names -> names)
            .toList());
    Classes classes = classes(classPath);
    Shape shape = new Shape(classes, classes.named(ClassFiles.internalName(className)), making);
    Dependencies uses =
        new Dependencies(classes, shape.type())
            .and(classes.named(ClassFiles.internalName(shape.root())));
    bench = Probe.of(shape, classPath, options, uses, control);
    supported = bench.lock().calls();
    code = Code.named(uses.own().stream().filter(name -> !name.equals(making.maker())).toList());
  }

  @Override
  public PlainRun plainRun(int tasks) {
    Definition scenario =
        Definitions.of(bench.scenario("plain", OwnClient.class, supported, tasks));
    scenario.workload = PlainClient.class.getName();
    return PlainRun.of(
        scenario, "Each of %d threads makes any one call of the lock.".formatted(tasks));
  }

  private Scenario scenario(String name, int calls, int tasks) {
    Spec contract = bench.lock().shared() ? Contracts.sharedLock() : Contracts.exclusiveLock();
    View phases = heap -> Map.of("phase", View.perTask(heap, heap::phase));
    return bench
        .scenario(name, OwnClient.class, calls, tasks)
        .view(bench.usesLibrary() ? new PartNames(phases) : phases)
        .contract(name.equals("starvation") ? contract.progress("StarvationFree") : contract);
  }

  private Scenario limited(Scenario scenario, int... rounds) {
    return options.rounds() == 0 ? scenario.rounds(rounds) : scenario.rounds(options.rounds());
  }

  private int plainCalls() {
    return (supported & LOCK_CALLS) != 0 ? supported & LOCK_CALLS : supported;
  }

  /** Returns the general scenarios that have few states for any lock. */
  private List<Scenario> lowRungs(int tasks) {
    int plain = plainCalls();
    int two = Math.min(2, tasks);
    List<Scenario> all = new ArrayList<>(List.of(limited(scenario("alone", supported, 1), 2)));
    all.add(
        limited(
            scenario(sized("contention", Math.min(tasks, FEW), tasks), plain, Math.min(tasks, FEW)),
            1));
    if (plain != supported && tasks > 2) {
      all.add(limited(scenario("pair", supported, 2), 1));
    }
    if (plain != supported && tasks <= 2) {
      all.add(limited(scenario("any-call", supported, tasks), 1));
    }
    if (options.rounds() == 0) {
      all.add(scenario("reuse", plain, two).rounds(2));
      if (plain != supported) {
        all.add(scenario("pair-again", supported, two).rounds(2, 1));
      }
      all.add(scenario("overtaking", supported, two).rounds(3, 1));
    }
    return all;
  }

  /** Returns the others, for each number of tasks from a few on. */
  private List<Scenario> highRungs(int tasks) {
    int plain = plainCalls();
    List<Scenario> all = new ArrayList<>();
    for (int size = Math.min(tasks, FEW); size <= tasks; size++) {
      if (size > FEW) {
        all.add(limited(scenario(sized("contention", size, tasks), plain, size), 1));
      }
      if (options.rounds() == 0) {
        all.add(scenario(sized("contention-again", size, tasks), plain, size).rounds(2, 1));
      }
      if (plain != supported && size > 2) {
        all.add(limited(scenario(sized("any-call", size, tasks), supported, size), 1));
      }
    }
    return all;
  }

  /** The scenario with all tasks has the plain name. */
  private static String sized(String name, int size, int tasks) {
    return size == tasks ? name : name + "-of-" + size;
  }

  private List<Scenario> ladder(int tasks, List<Scenario> promises) {
    List<Scenario> all = lowRungs(tasks);
    List<Scenario> high = highRungs(tasks);
    promises.stream().filter(each -> Definitions.of(each).tasks < FEW).forEach(all::add);
    high.stream().filter(each -> Definitions.of(each).tasks <= FEW).forEach(all::add);
    promises.stream().filter(each -> Definitions.of(each).tasks >= FEW).forEach(all::add);
    high.stream().filter(each -> Definitions.of(each).tasks > FEW).forEach(all::add);
    return all;
  }

  private Scenario starvation(int tasks) {
    if ((supported & LOCK_CALLS) == 0) {
      throw new RefusedException(
          "starvation is a matter of lock(), which " + className + " does not support");
    }
    Scenario endless = scenario("starvation", supported & LOCK_CALLS, tasks).assumeRetriesSucceed();
    endless = bench.usesLibrary() ? endless.assumeTimersRunOut() : endless;
    endless = bench.innerLocks() ? endless.assumeFairWaits() : endless;
    Definitions.of(endless).maxStates = MAX_ENDLESS_STATES;
    return endless;
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    List<Scenario> all = ladder(tasks, PromiseScenarios.of(bench, tasks));
    if (options.starvation()) {
      all.add(starvation(tasks));
    }
    return stating(
        all, tasks < 2 ? List.of("the promises of Lock that take two tasks") : List.of());
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    return stating(
        ladder(tasks, PromiseScenarios.weak(bench, tasks)).stream()
            .map(each -> each.memory(MemoryModel.WEAK).history(HISTORY))
            .toList(),
        List.of("the promises of Lock on time, on interrupts that end a wait, and on queries"));
  }

  /** Has each scenario say what none of them checks. */
  private List<Scenario> stating(List<Scenario> scenarios, List<String> more) {
    List<String> omissions = new ArrayList<>(bench.lock().unsupported());
    omissions.addAll(more);
    if (bench.shape().isNumbered()) {
      omissions.add("a second lock by the holder, since the lock takes the task's number");
    }
    if (!options.interrupts()) {
      omissions.add("interrupts during lock()");
    }
    if (options.timeouts().equals(Timeouts.NEVER)) {
      omissions.add("whether a timed call honours its time");
    }
    if (bench.lock().shared() && bench.lock().conditionCalls() != 0) {
      omissions.add("conditions of the read lock");
    }
    scenarios.forEach(scenario -> Definitions.of(scenario).notChecked.addAll(0, omissions));
    return scenarios;
  }

  @Override
  public Job climb(List<Scenario> scenarios) {
    return (control, done) -> Ladder.climb(scenarios, control, done);
  }

  @Override
  public Code code() {
    return code;
  }
}
