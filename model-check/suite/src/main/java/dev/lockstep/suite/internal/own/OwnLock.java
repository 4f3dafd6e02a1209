package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.jdk.ReentrantLockModel;
import dev.lockstep.locks.internal.Scheduler;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.View;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import dev.lockstep.suite.internal.Primitive;
import dev.lockstep.suite.internal.Profile;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.SpecModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.tla.internal.Distribution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Any {@link Lock} or {@link ReadWriteLock} with a no-argument constructor, as a primitive that has
 * no spec of its own.
 */
public final class OwnLock implements Primitive {
  /** A lock that counts has no end of states once it is called for ever. */
  private static final int MAX_ENDLESS_STATES = 3_000_000;

  private static final Set<String> LARGER = Set.of("contention-again", "pair-again", "any-call");
  private static final int PROBE_STATES = 2_000;
  private static final int HISTORY = 2;

  /**
   * A lock with more states than this in {@code contention} gets only the smaller scenarios, unless
   * rounds are asked for.
   */
  private static final int SMALL = 15_000;

  private static final int LOCK_CALLS = 1 | 1 << Call.COUNT;

  /**
   * What to check beyond the default.
   *
   * @param rounds how many calls each task makes, or 0 for the scenario's own number
   * @param whole whether an inner ReentrantLock runs as it is
   */
  public record Options(int rounds, boolean starvation, boolean interrupts, boolean whole) {}

  private final String className;
  private final List<Path> classPath;
  private final Path scratch;
  private final Options options;
  private final boolean shared;
  private final List<String> unsupported = new ArrayList<>();
  private int supported;
  private final boolean usesLibrary;
  private boolean innerLocks;

  /** Finds out which calls the lock supports. It writes class files into {@code scratch}. */
  public OwnLock(
      String className, List<Path> classPath, Path scratch, Options options, Control control) {
    this.className = className;
    this.classPath = classPath;
    this.scratch = scratch;
    this.options = options;
    Classes classes = classes(classPath);
    VmClass type = classes.named(ClassFiles.internalName(className));
    unfit(classes, type)
        .ifPresent(
            reason -> {
              throw new RefusedException(className + " " + reason);
            });
    shared = type.isSubtypeOf(classes.of(Type.getType(ReadWriteLock.class)));
    innerLocks =
        !options.whole() && !type.isSubtypeOf(classes.of(Type.getType(ReentrantLock.class)));
    usesLibrary = mentionsLibrary(classes, type, new HashSet<>());
    Set<String> used = new HashSet<>();
    for (int bit = 0; bit < (shared ? 2 : 1) * Call.COUNT; bit++) {
      if (throwsUnsupported(1 << bit, control, used)) {
        unsupported.add(
            (shared ? bit < Call.COUNT ? "writeLock()." : "readLock()." : "")
                + List.of(Call.values()).get(bit % Call.COUNT).signature
                + " (unsupported)");
      } else {
        supported |= 1 << bit;
      }
    }

    innerLocks &= used.contains(Type.getInternalName(ReentrantLock.class));
    if (supported == 0) {
      throw new RefusedException(
          "every way to lock a " + className + " throws UnsupportedOperationException");
    }
  }

  /** Returns the classes on a path, to be read and not run. */
  public static Classes classes(List<Path> classPath) {
    return new Classes(
        new Program(
            "",
            1,
            OwnLock.class.getClassLoader(),
            classPath,
            Map.of(),
            Map.of(),
            Semantics.DEFAULT));
  }

  /** Returns why a class cannot be checked, if so. */
  public static Optional<String> unfit(Classes classes, VmClass type) {
    if (Stream.of(Lock.class, ReadWriteLock.class)
        .noneMatch(each -> type.isSubtypeOf(classes.of(Type.getType(each))))) {
      return Optional.of("implements neither java.util.concurrent.locks.Lock nor ReadWriteLock");
    }
    if (type.node == null || (type.node.access & Opcodes.ACC_ABSTRACT) != 0) {
      return Optional.of("is abstract");
    }
    return type.declaredMethod("<init>()V") == null
        ? Optional.of("has no constructor without arguments; extend it with a class that has")
        : Optional.empty();
  }

  /** Whether a class is one of the library's, or extends or makes one. */
  private static boolean mentionsLibrary(Classes classes, VmClass type, Set<VmClass> seen) {
    if (type.name.startsWith("java/") || type.node == null || !seen.add(type)) {
      return false;
    }
    Stream<String> made =
        type.node.methods.stream()
            .flatMap(method -> Stream.of(method.instructions.toArray()))
            .filter(instruction -> instruction.getOpcode() == Opcodes.NEW)
            .map(instruction -> ((TypeInsnNode) instruction).desc);
    return type.name.startsWith("dev/lockstep/locks/")
        || Stream.concat(Stream.of(type.node.superName), made)
            .filter(name -> !name.startsWith("java/"))
            .anyMatch(name -> mentionsLibrary(classes, classes.named(name), seen));
  }

  /** It counts only if the call never gets the lock: an unlock that throws is a violation. */
  private boolean throwsUnsupported(int call, Control control, Set<String> used) {
    Definition probe =
        Definitions.of(scenario("probe", call, 1).rounds(1)).withoutSpecs(PROBE_STATES);
    List<Classes> loaded = new ArrayList<>();
    List<Finding> findings = BytecodeCheck.run(probe, control, new Reach(List.of()), loaded::add);
    loaded.forEach(classes -> used.addAll(classes.names()));
    return findings.stream()
        .flatMap(finding -> finding.counterexample().stream())
        .anyMatch(
            trace ->
                trace.contains(UnsupportedOperationException.class.getName())
                    && !trace.contains("[unlock]"));
  }

  private Scenario scenario(String name, int calls, int tasks) {
    Path wiring = scratch.resolve("calls-" + calls);
    Wiring.generate(
        wiring,
        className,
        calls
            | (options.interrupts() ? Wiring.INTERRUPTS : 0)
            | (usesLibrary ? Wiring.LIBRARY : 0));
    Spec contract =
        shared
            ? Spec.of(Specs.module("contracts/SharedLock"))
                .invariants("Exclusion")
                .weakNext("WeakNext")
            : Specs.exclusiveLock();
    Scenario scenario =
        Scenario.of(OwnClient.class)
            .named(name)
            .tasks(tasks)
            .view(heap -> Map.of("phase", View.perTask(heap, heap::phase)))
            .contract(name.equals("starvation") ? contract.progress("StarvationFree") : contract);
    scenario = usesLibrary ? scenario.standIn(Scheduler.class, SchedulerModel.class) : scenario;
    scenario =
        innerLocks ? scenario.standIn(ReentrantLock.class, ReentrantLockModel.class) : scenario;
    Definition definition = Definitions.of(scenario);
    definition.classPath.add(wiring);
    definition.classPath.addAll(classPath);
    definition.notChecked.addAll(unsupported);
    if (!options.interrupts()) {
      definition.notChecked.add("interrupts during lock()");
    }
    definition.reductions.add(
        "a limit of " + OwnClient.SPURIOUS_WAKE_UPS + " spurious wake-up in a call");
    return scenario;
  }

  private Scenario limited(Scenario scenario, int... rounds) {
    return options.rounds() == 0 ? scenario.rounds(rounds) : scenario.rounds(options.rounds());
  }

  private List<Scenario> bounded(int tasks) {
    int plain = (supported & LOCK_CALLS) != 0 ? supported & LOCK_CALLS : supported;
    List<Scenario> all = new ArrayList<>(List.of(limited(scenario("alone", supported, 1), 2)));
    all.add(limited(scenario("contention", plain, tasks), 1));
    if (plain != supported && tasks > 2) {
      all.add(limited(scenario("pair", supported, 2), 1));
    }
    if (options.rounds() == 0) {
      all.add(scenario("reuse", plain, Math.min(2, tasks)).rounds(2));
      all.add(scenario("contention-again", plain, tasks).rounds(2, 1));
      if (plain != supported) {
        all.add(scenario("pair-again", supported, Math.min(2, tasks)).rounds(2, 1));
      }
    }
    if (plain != supported) {
      all.add(limited(scenario("any-call", supported, tasks), 1));
    }
    return all;
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    List<Scenario> all = bounded(tasks);
    if (options.starvation()) {
      if ((supported & LOCK_CALLS) == 0) {
        throw new RefusedException(
            "starvation is a matter of lock(), which " + className + " does not support");
      }
      Scenario endless =
          scenario("starvation", supported & LOCK_CALLS, tasks).assumeRetriesSucceed();
      endless = usesLibrary ? endless.assumeTimersRunOut() : endless;
      endless = innerLocks ? endless.assumeFairWaits() : endless;
      Definitions.of(endless).maxStates = MAX_ENDLESS_STATES;
      all.add(endless);
    }
    return all;
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    return bounded(tasks).stream()
        .map(each -> each.memory(MemoryModel.WEAK).history(HISTORY))
        .toList();
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks;
  }

  /** A violation makes the larger scenarios pointless. */
  private void checkInTurn(
      List<Scenario> scenarios, Control control, Consumer<List<Finding>> done) {
    boolean large = false;
    for (Scenario scenario : scenarios) {
      Definition definition = new Definition(Definitions.of(scenario));
      if (large && LARGER.contains(definition.name)) {
        continue;
      }
      if (large && definition.name.equals("reuse")) {
        definition.notChecked.add(
            "more calls or rounds (the lock has too many states for them; see --rounds)");
      }
      List<Finding> findings = BytecodeCheck.run(definition, control, new Reach(List.of()));
      done.accept(findings);
      if (Outcome.of(findings) != Outcome.HOLDS) {
        return;
      }
      large |=
          options.rounds() == 0
              && definition.name.equals("contention")
              && findings.get(0).states() > SMALL;
    }
  }

  @Override
  public List<Job> jobs(
      int tasks, MemoryModel memory, Engine engine, Optional<Distribution> distribution) {
    List<Scenario> scenarios = memory == MemoryModel.WEAK ? weakScenarios(tasks) : scenarios(tasks);
    return List.of((control, done) -> checkInTurn(scenarios, control, done));
  }

  @Override
  public String name() {
    return className.replaceFirst(".*[.$]", "");
  }

  @Override
  public String summary() {
    return className;
  }

  @Override
  public List<SpecModel> models() {
    return List.of();
  }

  @Override
  public List<Class<?>> algorithmClasses() {
    return List.of();
  }

  @Override
  public Map<String, String> excused() {
    return Map.of();
  }
}
