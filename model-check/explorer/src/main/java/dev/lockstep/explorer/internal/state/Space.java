package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.classes.Classes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The states of a program and the steps between them, as some engine runs it. A state is an array:
 * the id of each task's stack, then the id of the heap. Equal arrays mean equal states, and nothing
 * is hashed away.
 */
public interface Space {
  /** Receives one alternative of a step. {@code next} is valid only during the call. */
  interface Sink {
    void accept(int label, int[] next);
  }

  int tasks();

  /** Returns the classes whose ids the labels use, and whose instructions record coverage. */
  Classes classes();

  int[] initial();

  Label label(int id);

  int labelCount();

  /** Gives the sink each alternative of the task's next step, always in the same order. */
  void successors(int[] state, int task, Sink sink);

  /** Whether a task has been seen to end. If none does, all of them loop for ever. */
  boolean someTaskFinished();

  /** Whether the task has finished, or is between calls. */
  boolean isResting(int[] state, int task);

  /** Returns an array of the same length that identifies all that a {@link Snapshot} shows. */
  int[] visiblePart(int[] state);

  /** The snapshot is valid until the next call on this space. */
  Snapshot snapshot(int[] state);

  /** Returns the source position of the task's next step, or nothing if it has finished. */
  Optional<String> position(int[] state, int task);

  /** Whether a step like this has been seen. */
  default boolean anyLabel(Predicate<Label> test) {
    return IntStream.range(0, labelCount()).mapToObj(this::label).anyMatch(test);
  }

  /** Returns the alternatives of the task's next step as a list. */
  default List<Move> moves(int[] state, int task) {
    List<Move> moves = new ArrayList<>();
    successors(state, task, (label, next) -> moves.add(new Move(task, moves.size(), label, next.clone())));
    return moves;
  }
}
