package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.Counter;
import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.vm.TaskStack.Frame;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * The machine's part in folding loops that have a {@link Counter}, as docs/reductions.md argues it.
 *
 * <p>A count that has passed all that it is compared with stops growing. Before that, a search may
 * skip all but the last two of a run of turns that are alike. That loses nothing if turns that go
 * round change nothing. So the next whole turn is <em>watched</em>, and if it does, the fold is
 * refuted.
 */
public final class CountedLoops {
  /** A skip leaves the turn that is watched, and the last. */
  public static final int TURNS_LEFT = 2;

  /** The flags that a turn can have and still change nothing. */
  public static final int HARMLESS = StepLog.CAS_FAILED | StepLog.CAS_SUCCEEDED | StepLog.JOINED;

  /** A counter that is live in the frame at some depth, with its place among the method's. */
  public record Loop(int depth, int index, Counter counter) {}

  /** What {@link TaskStack#watch} holds. */
  private record Watch(int depth, int index, int turns, boolean changed) {
    static Watch of(int bits) {
      return new Watch(bits >> 3 & 0xff, bits >> 11, bits >> 1 & 3, (bits & 1) != 0);
    }

    int bits() {
      return turns == 0 ? 0 : index << 11 | depth << 3 | turns << 1 | (changed ? 1 : 0);
    }

    Watch with(int left, boolean change) {
      return new Watch(depth, index, left, changed || change);
    }
  }

  private final Machine machine;
  private boolean on;
  private Set<String> unfolded = Set.of();
  private boolean used;
  private @Nullable String refuted;

  /** The cells that any step has written to, in any search. */
  private final BitSet written = new BitSet();

  /** The bounds that are not final, and are taken to stay as they are: the counter of each. */
  private final Int2ObjectMap<String> trusted = new Int2ObjectOpenHashMap<>();

  CountedLoops(Machine machine) {
    this.machine = machine;
  }

  /** Takes the names of the counters whose turns are not to be skipped. */
  public void turn(boolean folds, Set<String> exceptions) {
    on = folds;
    unfolded = exceptions;
    used = false;
    trusted.clear();
  }

  /** Whether it has had an effect since it was turned on. */
  public boolean isUsed() {
    return used;
  }

  /**
   * Returns the name of a counter, if the last step has ended a watched turn that changed
   * something, or has written to one of its bounds.
   */
  public Optional<String> takeRefuted() {
    Optional<String> name = Optional.ofNullable(refuted);
    refuted = null;
    return name;
  }

  /** Returns the loops in which the task has turns to skip. */
  public List<Loop> skippable(TaskStack stack) {
    List<Loop> loops = new ArrayList<>();
    for (int depth = 0; on && stack.watch == 0 && depth < stack.frames.size(); depth++) {
      Frame frame = stack.frames.get(depth);
      List<Counter> counters = countersOf(frame);
      for (int index = 0; index < counters.size(); index++) {
        Loop loop = new Loop(depth, index, counters.get(index));
        if (loop.counter().inSlot().get(frame.pc)
            && loop.counter().countsInOnePlace()
            && !unfolded.contains(loop.counter().name())
            && turnsAlike(stack, loop, TURNS_LEFT + 2) == TURNS_LEFT + 2
            && !isEndless(stack, loop)) {
          loops.add(loop);
        }
      }
    }
    return loops;
  }

  /** A count that is about to stop growing needs no skip. */
  private boolean isEndless(TaskStack stack, Loop loop) {
    Frame frame = stack.frames.get(loop.depth());
    Counter counter = loop.counter();
    long later = stack.slots[frame.base + counter.slot()] + (TURNS_LEFT + 2L) * counter.step();
    return bounds(stack, frame, counter, false)
        .filter(values -> counter.rewound(later, values) == later - counter.step())
        .isPresent();
  }

  private int turnsAlike(TaskStack stack, Loop loop, int limit) {
    Frame frame = stack.frames.get(loop.depth());
    long count = stack.slots[frame.base + loop.counter().slot()];
    return bounds(stack, frame, loop.counter(), true)
        .map(values -> loop.counter().turnsAlike(count, values, limit))
        .orElse(0);
  }

  /** Counts some turns, and does nothing else. */
  public static void advance(TaskStack stack, Loop loop, int turns) {
    stack.slots[stack.frames.get(loop.depth()).base + loop.counter().slot()] +=
        (long) turns * loop.counter().step();
  }

  /** Skips the turns of a {@link #skippable} loop, and returns their number. */
  public int skip(TaskStack stack, Loop loop) {
    int turns = turnsAlike(stack, loop, Integer.MAX_VALUE) - TURNS_LEFT;
    advance(stack, loop, turns);
    stack.watch = new Watch(loop.depth(), loop.index(), TURNS_LEFT, false).bits();
    used = true;
    return turns;
  }

  private List<Counter> countersOf(Frame frame) {
    return frame.code.counters(machine.classes);
  }

  /**
   * Returns nothing unless all of them are the same in every state. If it {@code trusts}, a field
   * that no step has written to yet counts as such, and a later write refutes the fold.
   */
  private Optional<long[]> bounds(TaskStack stack, Frame frame, Counter counter, boolean trusts) {
    long[] values = new long[counter.bounds().size()];
    for (int i = 0; i < values.length; i++) {
      Counter.Bound bound = counter.bounds().get(i);
      FieldInsnNode node = bound.field();
      values[i] = bound.local() < 0 ? 0 : stack.slots[frame.base + bound.local()];
      if (node != null) {
        VmField field = machine.classes.named(node.owner).findField(node.name);
        int object = field != null && field.isStatic() ? field.owner.statics : (int) values[i];
        if (field == null || object == 0 || Heap.isDynamic(object)) {
          return Optional.empty();
        }
        if (!field.isFinal()) {
          if (!trusts || field.isVolatile() || written.get(object + field.slot)) {
            return Optional.empty();
          }
          trusted.put(object + field.slot, counter.name());
        }
        values[i] = machine.heap.cells[object + field.slot];
      }
    }
    return Optional.of(values);
  }

  /** The hook for a task that is watched, before an instruction changes a local. */
  void beforeChange(TaskStack stack, Instruction instruction) {
    Watch watch = Watch.of(stack.watch);
    if (watch.depth() != stack.frames.size() - 1) {
      return;
    }
    Frame frame = stack.current();
    Counter counter = countersOf(frame).get(watch.index());
    if (counter.updates().get(frame.pc)) {
      if (watch.changed() || stepHasChanged()) {
        refuted = counter.name();
      }
      stack.watch = watch.with(watch.turns() - 1, false).bits();
    } else if (instruction.operand == counter.slot()) {
      stack.watch = 0;
    } else {
      stack.watch = watch.with(watch.turns(), counter.carried().get(instruction.operand)).bits();
    }
  }

  /** The hook for a task that is watched, before it leaves a frame. */
  static void beforeLeaving(TaskStack stack) {
    if (Watch.of(stack.watch).depth() == stack.frames.size() - 1) {
      stack.watch = 0;
    }
  }

  private boolean stepHasChanged() {
    StepLog log = machine.log;
    Heap heap = machine.heap;
    return (log.flags() & ~HARMLESS) != 0
        || (log.deferredTimers() | log.restartedTimers()) != 0
        || heap.journal
            .writtenCells
            .intStream()
            .anyMatch(cell -> heap.journal.before(cell) != heap.cells[cell]);
  }

  /** The hook after a step. */
  void afterStep(TaskStack stack) {
    IntList cells = machine.heap.journal.writtenCells;
    for (int i = 0; i < cells.size(); i++) {
      written.set(cells.getInt(i));
      refuted = trusted.getOrDefault(cells.getInt(i), refuted);
    }
    if (stack.watch != 0) {
      Watch watch = Watch.of(stack.watch);
      Frame frame = stack.frames.get(watch.depth());
      boolean live = countersOf(frame).get(watch.index()).live().get(frame.pc);
      stack.watch = live ? watch.with(watch.turns(), stepHasChanged()).bits() : 0;
    }
    for (Frame frame : on ? stack.frames : List.<Frame>of()) {
      for (Counter counter : frame.changed ? countersOf(frame) : List.<Counter>of()) {
        if (counter.inSlot().get(frame.pc)) {
          bounds(stack, frame, counter, false)
              .ifPresent(values -> rewind(stack, frame.base + counter.slot(), counter, values));
        }
      }
    }
  }

  private void rewind(TaskStack stack, int slot, Counter counter, long[] values) {
    long earlier = counter.rewound(stack.slots[slot], values);
    if (earlier != stack.slots[slot]) {
      stack.slots[slot] = earlier;
      used = true;
      machine.classes.assume(Assumption.NO_OVERFLOW);
    }
  }
}
