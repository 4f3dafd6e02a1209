package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.explorer.internal.state.Viewer;
import dev.lockstep.explorer.internal.vm.StepLog;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A program's states as JPF makes them: each alternative of each step is one transition. JPF's own
 * copy of a state is kept until its last task has moved. One that is asked for again is reached by
 * taking once more the steps that first led to it.
 */
final class JpfSpace implements Space {
  /** All that it takes to go on from a state. */
  private record Saved(Object memento, DynamicAddresses dynamic, Lifetimes lifetimes) {}

  private final World world;
  private final StateImages images;
  private final Interner<Label> labels = new Interner<>();
  private final TupleTable states;
  private final Int2ObjectMap<Saved> saved = new Int2ObjectOpenHashMap<>();

  // By state: where it was first reached from, and by which task.
  private final IntPages parents = new IntPages();
  private final IntPages movers = new IntPages();

  /** The state that JPF is in, or -1. */
  private int current = -1;

  private boolean someTaskFinished;

  JpfSpace(World world) {
    this.world = world;
    IntList watched = SetUp.run(world);
    // Saving makes JPF copy whatever is changed from now on.
    world.vm.restore(world.vm.save());
    images = new StateImages(world, watched);
    List<StateImages.Status> statuses =
        IntStream.range(0, world.tasks).mapToObj(this::runUp).toList();
    states = new TupleTable(world.tasks + 1);
    note(images.read(statuses, new Lifetimes()), -1, -1, new Lifetimes(), false);
  }

  /** A task whose way to its first switch point touches nothing starts there. */
  private StateImages.Status runUp(int task) {
    Object before = world.vm.save();
    Step step = Step.first(world, task);
    step.passSwitchPoint();
    world.run(step);
    world.vm.commit();
    StateImages.Status status = statusAfter(step);
    images.read(Collections.nCopies(world.tasks, status), step.accesses.lifetimes);
    if (step.log.events().isEmpty()
        && !step.log.nextAlternative()
        && !step.accesses.touchedUnwatched
        && !step.blocked
        && step.failure == null
        && step.phase.equals(Steps.IDLE)
        && step.accesses.dynamic.objects.isEmpty()
        && images.dynamic.objects.isEmpty()) {
      return status;
    }
    world.vm.restore(before);
    return new StateImages.Status(Steps.IDLE, false, false, 0);
  }

  private static StateImages.Status statusAfter(Step step) {
    return new StateImages.Status(
        step.phase, step.resting, step.finished, step.finished ? 0 : step.rounds);
  }

  @Override
  public void successors(int[] state, int task, Sink sink) {
    int id = states.intern(state);
    if (images.status(state[task]).finished()) {
      someTaskFinished = true;
    } else {
      expand(id, task, -1, sink);
    }
    if (task == world.tasks - 1 && id != 0) {
      saved.remove(id);
    }
  }

  /**
   * Runs each alternative. It saves the states that are new, and the one that is {@code wanted}.
   */
  private void expand(int id, int task, int wanted, Sink sink) {
    int[] state = states.get(id);
    StepLog log = new StepLog();
    log.firstAlternative();
    do {
      Saved from = goTo(id);
      Step step =
          new Step(
              world,
              task,
              images.status(state[task]).phase(),
              from.dynamic().copy(),
              from.lifetimes().retaining(object -> true),
              log);
      step.rounds = images.status(state[task]).rounds();
      long site = siteOf(step);
      current = -1;
      world.run(step);
      boolean moved = !step.blocked && step.failure == null;
      int[] next = moved ? arrive(id, state, step, wanted) : state;
      world.vm.backtrack();
      current = step.split ? -1 : id;
      if (!step.blocked) {
        Renumbering renumbering =
            moved ? step.accesses.dynamic.to(images.dynamic) : Renumbering.NONE;
        sink.accept(labels.intern(Label.of(task, site, log, renumbering, step.failure)), next);
      }
    } while (log.nextAlternative());
  }

  private long siteOf(Step step) {
    Site site = world.sites.of(world.api.getPC(world.api.getTopFrame(step.frame.thread)));
    return site.method == null ? -1 : (long) site.method.id << 32 | site.pc;
  }

  private int[] arrive(int id, int[] state, Step step, int wanted) {
    List<StateImages.Status> statuses = new ArrayList<>();
    for (int task = 0; task < world.tasks; task++) {
      statuses.add(task == step.task ? statusAfter(step) : images.status(state[task]));
    }
    int[] next = images.read(statuses, step.accesses.lifetimes);
    note(
        next,
        id,
        step.task,
        step.accesses.lifetimes,
        wanted >= 0 && Arrays.equals(next, states.get(wanted)));
    return next;
  }

  private void note(int[] state, int parent, int mover, Lifetimes lifetimes, boolean wanted) {
    int id = states.intern(state);
    boolean fresh = id == parents.size();
    if (fresh) {
      parents.add(parent);
      movers.add(mover);
    }
    if (fresh || wanted) {
      DynamicAddresses dynamic = images.dynamic;
      saved.put(
          id,
          new Saved(
              world.vm.save(),
              dynamic,
              lifetimes.retaining(object -> dynamic.has(object) || world.pinned.has(object))));
    }
  }

  private Saved goTo(int id) {
    if (!saved.containsKey(id)) {
      IntArrayList way = new IntArrayList();
      for (int each = id; !saved.containsKey(each); each = parents.get(each)) {
        way.push(each);
      }
      while (!way.isEmpty()) {
        int next = way.popInt();
        expand(parents.get(next), movers.get(next), next, (label, state) -> {});
      }
    }
    Saved target = saved.get(id);
    if (current != id) {
      world.vm.restore(target.memento());
      current = id;
    }
    return target;
  }

  @Override
  public int tasks() {
    return world.tasks;
  }

  @Override
  public Classes classes() {
    return world.classes;
  }

  @Override
  public int[] initial() {
    return states.get(0);
  }

  @Override
  public Label label(int id) {
    return labels.get(id);
  }

  @Override
  public int labelCount() {
    return labels.size();
  }

  @Override
  public boolean someTaskFinished() {
    return someTaskFinished;
  }

  @Override
  public boolean isResting(int stack) {
    return images.status(stack).resting();
  }

  @Override
  public int phaseId(int stack) {
    return images.phaseId(stack);
  }

  @Override
  public Supplier<Viewer> viewers() {
    return () -> images::snapshot;
  }

  @Override
  public Snapshot snapshot(int[] state) {
    return images.snapshot(state);
  }

  @Override
  public synchronized Optional<String> position(int[] state, int task) {
    goTo(states.intern(state));
    return images.status(state[task]).finished()
        ? Optional.empty()
        : Optional.of(world.position(world.vm.thread(task)));
  }
}
