package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.vm.Machine;
import dev.lockstep.explorer.internal.vm.MachineSnapshot;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.StepLog;
import dev.lockstep.explorer.internal.vm.TaskStack;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The embedded engine.
 *
 * <p>A step depends only on its task's stack, the heap, and which dynamic objects the other tasks
 * hold. The interpreter runs once for each such combination, however many states share it.
 */
public final class StateSpace implements Space {

  private static final Renumbering UNMOVED = new Renumbering(IntList.of());

  /** Beyond this many remembered steps, memory matters more than the time that they save. */
  private static final int MAX_REMEMBERED = 6_000_000;

  private final Machine machine;
  private final int tasks;
  private final HeapCodec heaps;
  private final StackCodec stacks;
  private final Interner<Label> labels = new Interner<>();
  private final int[] initial;

  private final TupleTable heldObjects;
  private final PairCache renumberedStacks = new PairCache(this::renumberStack);

  /** For each key of a step, where its alternatives start in {@link #outcomes}. */
  private TupleTable stepKeys = new TupleTable(4);

  private IntPages outcomeStarts = new IntPages();

  /** A count, then for each alternative its label, the task's stack and the heap. */
  private IntPages outcomes = new IntPages();

  private final int[] key = new int[4];
  private boolean someTaskFinished;

  public StateSpace(Program program) {
    machine = new Machine(program);
    tasks = program.tasks();
    heaps = new HeapCodec(machine.heap);
    stacks = new StackCodec(machine.classes);
    heldObjects = new TupleTable(tasks);
    initial = new int[tasks + 1];
    for (int task = 0; task < tasks; task++) {
      initial[task] = stacks.store(machine.newTask(task), object -> object);
    }
    heaps.beginWalk();
    initial[tasks] = heaps.store();
  }

  @Override
  public int tasks() {
    return tasks;
  }

  @Override
  public Classes classes() {
    return machine.classes;
  }

  @Override
  public int[] initial() {
    return initial.clone();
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
  public boolean isResting(int[] state, int task) {
    return stacks.isResting(state[task]);
  }

  public String phase(int[] state, int task) {
    return (String) machine.handles.withIndex(stacks.phase(state[task]));
  }

  
  @Override
  public int[] visiblePart(int[] state) {
    int[] visible = state.clone();
    for (int task = 0; task < tasks; task++) {
      visible[task] = stacks.phase(state[task]);
    }
    return visible;
  }

  
  @Override
  public Snapshot snapshot(int[] state) {
    heaps.load(state[tasks]);
    return new MachineSnapshot(machine, task -> phase(state, task));
  }

  
  @Override
  public void successors(int[] state, int task, Sink sink) {
    int start = outcomesOf(state, task);
    IntPages found = outcomes;
    int[] next = state.clone();
    for (int i = 0, count = found.get(start); i < count; i++) {
      int label = found.get(start + 1 + 3L * i);
      for (int other = 0; other < tasks; other++) {
        boolean unaffected = other == task || stacks.rootsId(state[other]) == StackCodec.NO_ROOTS;
        next[other] = unaffected ? state[other] : renumberedStacks.get(state[other], label);
      }
      next[task] = found.get(start + 2 + 3L * i);
      next[tasks] = found.get(start + 3 + 3L * i);
      sink.accept(label, next);
    }
  }

  

  /** Runs one alternative of a step again, and says what it did. */
  public List<Narrator.Line> narrate(
      int[] state, int task, int alternative, Vocabulary vocabulary) {
    int seen = 0;
    machine.log().firstAlternative();
    do {
      if (run(state, task, true) != null && seen++ == alternative) {
        return new Narrator(
                machine, new MachineSnapshot(machine, each -> phase(state, each)), vocabulary)
            .lines();
      }
    } while (machine.log().nextAlternative());
    throw new IllegalArgumentException("the step has no alternative " + alternative);
  }

  
  @Override
  public Optional<String> position(int[] state, int task) {
    TaskStack stack = stacks.load(state[task], task);
    return stack.frames.isEmpty() ? Optional.empty() : Optional.of(stack.position());
  }

  private int outcomesOf(int[] state, int task) {
    if (stepKeys.size() == MAX_REMEMBERED) {
      stepKeys = new TupleTable(key.length);
      outcomeStarts = new IntPages();
      outcomes = new IntPages();
    }
    key[0] = task;
    key[1] = state[task];
    key[2] = state[tasks];
    key[3] = heldByOthers(state, task);
    int id = stepKeys.intern(key);
    if (id == outcomeStarts.size()) {
      IntList found = interpret(state, task);
      outcomeStarts.add((int) outcomes.size());
      outcomes.add(found.size() / 3);
      found.forEach(outcomes::add);
    }
    return outcomeStarts.get(id);
  }

  private int heldByOthers(int[] state, int task) {
    int[] held = null;
    for (int other = 0; other < tasks; other++) {
      if (other != task && stacks.rootsId(state[other]) != StackCodec.NO_ROOTS) {
        held = held != null ? held : new int[tasks];
        held[other] = stacks.rootsId(state[other]);
      }
    }
    return held == null ? -1 : heldObjects.intern(held);
  }

  private IntList interpret(int[] state, int task) {
    IntList found = new IntArrayList();
    TaskStack before = stacks.load(state[task], task);
    if (before.frames.isEmpty()) {
      someTaskFinished = true;
      return found;
    }
    long site = (long) before.current().method.id << 32 | before.current().pc;
    StepLog log = machine.log();
    log.firstAlternative();
    do {
      TaskStack after = run(state, task, false);
      if (after != null) {
        boolean failed = log.failure() != null;
        int stack = failed ? state[task] : storeRoots(state, after);
        int heap = failed ? state[tasks] : heaps.store();
        Renumbering renumbering = failed ? UNMOVED : heaps.renumbering();
        found.add(
            labels.intern(
                new Label(
                    task,
                    log.flags(),
                    log.deferredTimers(),
                    log.restartedTimers(),
                    site,
                    log.events(),
                    renumbering,
                    log.failure())));
        found.add(stack);
        found.add(heap);
      }
    } while (log.nextAlternative());
    return found;
  }

  /** Returns the task's stack after the step, or null if it is blocked. */
  private @Nullable TaskStack run(int[] state, int task, boolean takeNotes) {
    heaps.load(state[tasks]);
    TaskStack stack = stacks.load(state[task], task);
    return machine.step(stack, takeNotes) ? stack : null;
  }

  /** Walks the roots of all tasks, and returns the id of the stack of the one that moved. */
  private int storeRoots(int[] state, TaskStack moved) {
    heaps.beginWalk();
    int id = -1;
    for (int task = 0; task < tasks; task++) {
      if (task == moved.task) {
        id = stacks.store(moved, heaps::meet);
      } else {
        stacks.roots(state[task]).forEach(heaps::meet);
      }
    }
    return id;
  }

  private int renumberStack(int stack, int label) {
    return stacks.store(stacks.load(stack, 0), labels.get(label).renumbering()::apply);
  }
}
