package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The states of a program and the steps between them, as some engine runs it. A state is an array:
 * the id of each task's stack, then the id of the heap. Equal arrays mean equal states, and nothing
 * is hashed away.
 *
 * <p>Several threads may look at labels, stacks and viewers, and take {@link #moves}. While one
 * calls {@link #successors} or {@link #snapshot}, no other may use the space.
 */
public interface Space {
  /** Receives one alternative of a step. {@code next} is valid only during the call. */
  interface Sink {
    void accept(int label, int[] next);
  }

  int tasks();

  /** Returns the length of a state. A memory model may add numbers of its own after the heap's. */
  default int width() {
    return tasks() + 1;
  }

  /** Returns the classes whose ids the labels use, and whose instructions record coverage. */
  Classes classes();

  int[] initial();

  Label label(int id);

  /** As {@link #label}, but faster, for a caller that does not look at the renumbering. */
  default Label deeds(int id) {
    return label(id);
  }

  int labelCount();

  /**
   * Gives the sink each alternative of the task's next step that no other covers, always in the
   * same order.
   */
  void successors(int[] state, int task, Sink sink);

  /** Gives the sink the steps of all tasks. */
  default void successors(int[] state, Sink sink) {
    for (int task = 0, tasks = tasks(); task < tasks; task++) {
      successors(state, task, sink);
    }
  }

  /** Returns the renamings of tasks under which a state stands for others. */
  default Permutations symmetry() {
    return Permutations.trivial(tasks());
  }

  /** Whether a step may stand for several, with reads that could have come sooner. */
  default boolean delaysSteps() {
    return false;
  }

  /**
   * For a counterexample that the program does not have. Returns the retreat from a reduction that
   * allows more than the program does, if there is one.
   */
  default Optional<Refuted> doubt(boolean aboutFairness) {
    return Optional.empty();
  }

  /**
   * For when all states so far have been viewed. It is {@link Refuted} if a view has read too much.
   */
  default void confirmViews() {}

  /** Names the reductions that have had an effect so far. */
  default List<String> reductionsUsed() {
    return List.of();
  }

  /** Returns the space of the program's own steps. Each state of this one is a state of that. */
  default Space unreduced() {
    return this;
  }

  /**
   * Returns the {@link #unreduced} steps that one of this space's stands for.
   *
   * @param state where they begin
   * @param frame what renames that state to the step's source
   */
  default List<Move> realise(int[] state, Permutation frame, int label, int[] target) {
    // A step that is interpreted again may read more cells than it did, and so get another label.
    Label wanted = label(label).with(Footprint.UNKNOWN);
    return searchedMoves(state, wanted.task()).stream()
        .filter(each -> Arrays.equals(each.next, target))
        .filter(each -> label(each.label).with(Footprint.UNKNOWN).equals(wanted))
        .limit(1)
        .toList();
  }

  /**
   * Returns the {@link #unreduced} steps by which a task comes to be blocked, or has gone once
   * round a loop of reads, if this space leaves those out. Returns nothing if the task gets on.
   */
  default Optional<List<Move>> stall(int[] state, int task) {
    return Optional.empty();
  }

  /** Whether any task can ever be {@link #heldOff}. */
  default boolean sharesCpus() {
    return false;
  }

  /** Returns a bit for each task that would have a forced step, if only it were sure of a CPU. */
  default int heldOff(int[] state) {
    return 0;
  }

  /** Whether a task has been seen to end. If none does, all of them loop for ever. */
  boolean someTaskFinished();

  /** Whether a task with this stack has finished, or is between calls. */
  boolean isResting(int stack);

  /** Returns a number for the stack's phase. These and the heap are all that a snapshot shows. */
  int phaseId(int stack);

  /** Returns a source of viewers for one view. They are valid until the space is used otherwise. */
  Supplier<Viewer> viewers();

  /** The snapshot is valid until the next call on this space. */
  Snapshot snapshot(int[] state);

  /** Returns the source position of the task's next step, or nothing if it has finished. */
  Optional<String> position(int[] state, int task);

  /** Whether the step with this label is {@link StepLog#BEYOND}. */
  default boolean isBeyond(int label) {
    return label(label).has(StepLog.BEYOND);
  }

  /** Whether a step like this has been seen. */
  default boolean anyLabel(Predicate<Label> test) {
    return IntStream.range(0, labelCount()).mapToObj(this::label).anyMatch(test);
  }

  /** Returns all alternatives of the task's next step. */
  default List<Move> moves(int[] state, int task) {
    return searchedMoves(state, task);
  }

  /** Returns what {@link #successors} gives, as a list. */
  default List<Move> searchedMoves(int[] state, int task) {
    List<Move> moves = new ArrayList<>();
    synchronized (unreduced()) {
      successors(
          state,
          task,
          (label, next) -> moves.add(new Move(task, moves.size(), label, next.clone())));
    }
    return moves;
  }
}
