package dev.lockstep.explorer;

import dev.lockstep.explorer.Axioms.Action;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * All executions of a litmus test that the {@link Axioms} allow. It tries every write for each read
 * and every place for each write, and shares nothing with the explorer. A read takes a write that
 * has been added before, which rules out load buffering.
 */
final class Executions {
  /** As {@link Litmus#FIELDS} has them. */
  final Set<List<Long>> outcomes = new HashSet<>();

  boolean racy;

  private final List<List<Operation>> programs;
  private final Axioms.Order order;
  private final Set<List<Action>> seen = new HashSet<>();

  Executions(List<List<Operation>> programs, Axioms.Order order) {
    this.programs = programs;
    this.order = order;
    extend(List.of());
  }

  private void extend(List<Action> actions) {
    if (!seen.add(actions)) {
      return;
    }
    Axioms axioms = new Axioms(actions);
    if (!axioms.isConsistent(order)) {
      return;
    }
    racy |= axioms.hasRace();
    boolean complete = true;
    for (int task = 0; task < programs.size(); task++) {
      Optional<Operation> next = next(actions, task);
      if (next.isPresent()) {
        complete = false;
        add(actions, task, next.get());
      }
    }
    if (complete) {
      outcomes.add(
          LongStream.concat(
                  IntStream.range(0, 4).mapToLong(task -> readBy(actions, task)),
                  IntStream.range(0, 3)
                      .mapToLong(cell -> value(actions, cell, writes(actions, cell))))
              .boxed()
              .toList());
    }
  }

  private Optional<Operation> next(List<Action> actions, int task) {
    long done = actions.stream().filter(action -> action.task() == task).count();
    for (Operation operation : programs.get(task)) {
      if (operation.kind() != '?' && done-- == 0) {
        return Optional.of(operation);
      }
      if (operation.kind() == '?' && done == 0 && readBy(actions, task) % 100 == 0) {
        break;
      }
    }
    return Optional.empty();
  }

  private void add(List<Action> actions, int task, Operation operation) {
    int places = operation.kind() == 'F' ? 0 : writes(actions, operation.cell());
    for (int met = 0; met <= places; met++) {
      int old = value(actions, operation.cell(), met);
      boolean writes =
          "WXA".indexOf(operation.kind()) >= 0 || (operation.kind() == 'C' && old == 0);
      Action added =
          new Action(
              task,
              operation,
              operation.reads() ? met : -1,
              writes ? met + 1 : -1,
              operation.value() + (operation.kind() == 'A' ? old : 0));
      extend(
          Stream.concat(
                  actions.stream().map(action -> afterInsertion(action, added)), Stream.of(added))
              .sorted(Comparator.comparingInt(Action::task))
              .toList());
    }
  }

  private static Action afterInsertion(Action action, Action added) {
    IntUnaryOperator moved =
        place ->
            added.place() > 0
                    && action.operation().cell() == added.operation().cell()
                    && place >= added.place()
                ? place + 1
                : place;
    return new Action(
        action.task(),
        action.operation(),
        moved.applyAsInt(action.source()),
        moved.applyAsInt(action.place()),
        action.written());
  }

  private static int writes(List<Action> actions, int cell) {
    return (int)
        actions.stream()
            .filter(action -> action.operation().cell() == cell && action.place() > 0)
            .count();
  }

  private static int value(List<Action> actions, int cell, int place) {
    return actions.stream()
        .filter(action -> action.operation().cell() == cell && action.place() == place)
        .mapToInt(Action::written)
        .sum();
  }

  private static long readBy(List<Action> actions, int task) {
    return actions.stream()
        .filter(action -> action.task() == task && action.source() >= 0)
        .mapToLong(action -> value(actions, action.operation().cell(), action.source()))
        .reduce(1, (digits, value) -> digits * 100 + value);
  }
}
