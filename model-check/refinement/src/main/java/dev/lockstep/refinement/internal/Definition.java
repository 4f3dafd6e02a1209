package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.Surroundings;
import dev.lockstep.explorer.internal.Threads;
import dev.lockstep.explorer.internal.Weakening;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.machine.MachineSpace;
import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.View;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a {@link Scenario} says. It is changed only while the scenario is being made. */
public final class Definition {
  /** Where class files are found, after {@link #classPath}. */
  public ClassLoader loader;

  /** The binary name of the workload's class. */
  public String workload;

  public String name;
  public int tasks = 3;
  public Engine engine = Engine.EMBEDDED;
  public boolean checksLiveness = true;
  public boolean reduces = true;
  public Semantics semantics = Semantics.DEFAULT;

  /** A search ends, inconclusive, once it has taken the steps of this many states. */
  public int maxStates = Integer.MAX_VALUE;

  public View view = heap -> Map.of();
  public @Nullable SpecUse contract;
  public @Nullable SpecUse algorithm;
  public boolean refinesAlgorithm;
  public final Set<Fairness> fairness = EnumSet.noneOf(Fairness.class);
  public final Map<String, String> standIns = new TreeMap<>();
  private final Map<String, Set<VmClass.Trait>> marked = new TreeMap<>();
  public final List<Path> classPath = new ArrayList<>();

  /** Class files that take the place of all others, by the name of their resource. */
  public final Map<String, byte[]> generated = new TreeMap<>();

  /** Methods, as in {@code Lock.unlock}, that it runs without showing that a change is harmless. */
  public final Set<String> unjudged = new TreeSet<>();

  public final List<Promise> promises = new ArrayList<>();

  /** The names of properties that are not to be checked. */
  public final Set<String> skipped = new TreeSet<>();

  // What the workload itself limits or leaves out, for results to state.
  public final List<String> reductions = new ArrayList<>();
  public final List<String> notChecked = new ArrayList<>();
  public final List<String> assumed = new ArrayList<>();

  public Definition(Class<? extends Workload> workload) {
    this.workload = workload.getName();
    loader = workload.getClassLoader();
    name = workload.getSimpleName();
  }

  public Definition(Definition other) {
    workload = other.workload;
    loader = other.loader;
    name = other.name;
    tasks = other.tasks;
    engine = other.engine;
    checksLiveness = other.checksLiveness;
    reduces = other.reduces;
    maxStates = other.maxStates;
    semantics = other.semantics;
    view = other.view;
    contract = other.contract;
    algorithm = other.algorithm;
    refinesAlgorithm = other.refinesAlgorithm;
    fairness.addAll(other.fairness);
    standIns.putAll(other.standIns);
    marked.putAll(other.marked);
    classPath.addAll(other.classPath);
    generated.putAll(other.generated);
    promises.addAll(other.promises);
    unjudged.addAll(other.unjudged);
    skipped.addAll(other.skipped);
    reductions.addAll(other.reductions);
    notChecked.addAll(other.notChecked);
    assumed.addAll(other.assumed);
  }

  public void mark(Class<?> type, VmClass.Trait trait) {
    Set<VmClass.Trait> traits = EnumSet.of(trait);
    traits.addAll(marked.getOrDefault(type.getName(), Set.of()));
    marked.put(type.getName(), traits);
  }

  boolean marksAny(VmClass.Trait trait) {
    return marked.values().stream().anyMatch(traits -> traits.contains(trait));
  }

  /** Returns the algorithm spec, unless there is none or it does not apply. */
  @Nullable SpecUse checkedAlgorithm() {
    return semantics.isWeak() ? null : algorithm;
  }

  boolean checksProgress() {
    return checksLiveness && !semantics.isWeak();
  }

  /** Returns a copy for this engine. */
  public Definition on(Engine other) {
    if (machine() != null && !other.equals(Engine.EMBEDDED)) {
      throw new RefusedException(
          name
              + " has a machine, which only the embedded engine models; make it an extra scenario");
    }
    Definition copy = new Definition(this);
    copy.engine = other;
    copy.checksLiveness &= other.checksLiveness();
    return copy;
  }

  /** Returns a copy that looks for exceptions, races and hangs alone, in so many states. */
  public Definition withoutSpecs(int states) {
    Definition copy = new Definition(this);
    copy.view = heap -> Map.of();
    copy.contract = null;
    copy.algorithm = null;
    copy.maxStates = states;
    return copy;
  }

  public void moveSpecs(UnaryOperator<Path> move) {
    contract = contract == null ? null : contract.moved(move);
    algorithm = algorithm == null ? null : algorithm.moved(move);
  }

  /**
   * Returns the names of what a check would look at. {@code AllProperties} stands for those that
   * need no spec.
   */
  public List<String> propertyNames() {
    List<String> names = new ArrayList<>(List.of("AllProperties"));
    for (SpecUse use : Stream.of(contract, checkedAlgorithm()).filter(Objects::nonNull).toList()) {
      names.addAll(use.invariants());
      names.addAll(checksProgress() ? use.progress() : List.of());
      names.addAll(use.witnesses().keySet());
    }
    if (contract != null) {
      names.add("RefinesContract");
    }
    if (checkedAlgorithm() != null && refinesAlgorithm) {
      names.add("RefinesAlgorithm");
    }
    if (marksAny(VmClass.Trait.CALL_SCOPED)) {
      names.add("NoUseAfterReturn");
    }
    promises.forEach(promise -> names.add(promise.name()));
    names.removeAll(skipped);
    return names;
  }

  /** Returns a copy with one ordering weakened, or none. */
  public Definition with(@Nullable Weakening weakening) {
    Definition copy = new Definition(this);
    copy.semantics = semantics.withWeakening(weakening);
    return copy;
  }

  /** Returns a copy with one more task, for a thread that the code starts. */
  public Definition withSpareTask() {
    Definition copy = new Definition(this);
    Threads threads = semantics.surroundings().threads();
    copy.tasks++;
    copy.surround(before -> before.with(threads.withSpare(threads.spare() + 1)));
    return copy;
  }

  public void runOn(Machine machine) {
    if (machine() == null) {
      promises.add(
          new Promise(
              MachineSpace.NO_ATOMIC_SLEEP,
              "Nothing sleeps in an interrupt, or with preemption off.",
              Promise.NOBODY));
    }
    surround(before -> before.with(machine));
  }

  /** Returns null if each task has a CPU. */
  public @Nullable Machine machine() {
    return semantics.surroundings().machine();
  }

  public void surround(UnaryOperator<Surroundings> change) {
    semantics = semantics.with(change.apply(semantics.surroundings()));
  }

  public Program program() {
    return new Program(workload, tasks, loader, classPath, generated, standIns, marked, semantics);
  }
}
