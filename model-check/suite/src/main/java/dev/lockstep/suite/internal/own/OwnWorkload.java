package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Threads;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.jdk.ReentrantLockModel;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Platforms;
import dev.lockstep.refinement.internal.primitive.Job;
import dev.lockstep.suite.internal.own.shape.Shape;
import dev.lockstep.suite.internal.scheduler.RealScheduler;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.objectweb.asm.Type;

/** Any {@link Workload}, checked for exceptions, races and hangs. */
public final class OwnWorkload extends OwnCode {
  /** More would multiply the states of each of the JDK's synchronizers, which count wake-ups. */
  private static final int SPURIOUS_WAKE_UPS = 1;

  private static final int PROBE_STATES = 200;
  private static final int HISTORY = 2;

  private final List<Path> classPath;
  private final Options options;
  private final Dependencies uses;

  public OwnWorkload(String className, List<Path> classPath, Options options) {
    super(className);
    this.classPath = classPath;
    this.options = options;
    options.requireAllowedAmong(Options.GENERAL);
    Classes classes = classes(classPath);
    VmClass type = classes.named(ClassFiles.internalName(className));
    unfit(classes, type)
        .ifPresent(
            reason -> {
              throw new RefusedException(className + " " + reason);
            });
    uses = new Dependencies(classes, type);
  }

  /** Returns why a class cannot be checked, if so. */
  public static Optional<String> unfit(Classes classes, VmClass type) {
    return type.isSubtypeOf(classes.of(Type.getType(Workload.class)))
        ? Optional.of("is abstract, or has no constructor without arguments")
            .filter(any -> !Shape.canBeMade(type))
        : Optional.of("does not implement " + Workload.class.getName());
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    Scenario scenario = scenario(name(), tasks, Threads.Starter.WORKLOAD, classPath, options, uses);
    Definition definition = Definitions.of(scenario);
    definition.workload = className;
    if (definition.standIns.containsKey(ReentrantLock.class.getName())
        && !makesInnerLock(definition)) {
      definition.standIns.remove(ReentrantLock.class.getName());
    }
    return List.of(scenario);
  }

  /** Returns a scenario that is still being made, and has no workload yet. */
  static Scenario scenario(
      String name,
      int tasks,
      Threads.Starter starter,
      List<Path> classPath,
      Options options,
      Dependencies uses) {
    Scenario scenario = Scenario.of(Workload.class).named(name).tasks(tasks);
    scenario = options.rounds() == 0 ? scenario : scenario.rounds(options.rounds());
    if (!uses.library().isEmpty()) {
      scenario = Dependencies.withInnerLockModels(RealScheduler.under(scenario), uses.library());
    }
    Definition definition = Definitions.of(scenario);
    definition.classPath.addAll(classPath);
    definition.surround(
        before -> before.withSpuriousWakeUps(SPURIOUS_WAKE_UPS).with(new Threads(starter, 0)));
    definition.reductions.add(
        "a limit of " + SPURIOUS_WAKE_UPS + " spurious wake-up for each task");
    options.applyTo(definition);
    if (!options.whole() && uses.fitsModel()) {
      definition.standIns.put(ReentrantLock.class.getName(), ReentrantLockModel.class.getName());
    }
    return scenario;
  }

  static Scenario underWeakMemory(Scenario scenario) {
    return scenario.memory(MemoryModel.WEAK).history(HISTORY);
  }

  @Override
  public PlainRun plainRun(int tasks) {
    return PlainRun.of(
        Definitions.of(scenarios(tasks).get(0)), tasks + " threads run the workload.");
  }

  /** A result should not name a model that played no part. One that is made later runs as it is. */
  private static boolean makesInnerLock(Definition scenario) {
    StateGraph graph = null;
    try {
      graph = new StateGraph(scenario.program().open());
      graph.explore(PROBE_STATES, Watch.NONE);
    } catch (LimitException e) {
      // The check itself meets that limit too. If it is that of the threads, it goes further.
      if (Threads.TOO_MANY.equals(e.getMessage())) {
        return true;
      }
    }
    return graph != null && graph.space.classes().assumes(Assumption.INNER_LOCK);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    return List.of(underWeakMemory(scenarios(tasks).get(0)));
  }

  @Override
  public Job climb(List<Scenario> scenarios) {
    return (control, done) -> Platforms.check(Definitions.of(scenarios.get(0)), control, done);
  }

  @Override
  public Code code() {
    return Code.named(uses.own());
  }
}
