package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows a behaviour of a spec with TLC's evaluator, and says what it violates. That a loop is
 * fair is not looked at again.
 */
final class SpecReplay {
  private final Model model;
  private final Evaluator evaluator;
  private final List<int[]> states = new ArrayList<>();
  private final int loopStart;

  /**
   * Takes the states as text. With a loop, the last of them equals the one at {@code loopStart}.
   *
   * @throws TraceMismatchException if the spec has no such behaviour
   */
  SpecReplay(Model model, Evaluator evaluator, List<String> behaviour, int loopStart) {
    this.model = model;
    this.evaluator = evaluator;
    this.loopStart = loopStart;
    for (String wanted : behaviour) {
      Stream<int[]> candidates =
          states.isEmpty()
              ? evaluator.initialStates().stream()
              : Stream.concat(Stream.of(last()), successors(last()));
      states.add(
          candidates
              .filter(state -> text(state).equals(wanted))
              .findFirst()
              .orElseThrow(
                  () ->
                      new TraceMismatchException(
                          Math.max(0, states.size() - 1), "the spec does not allow its state")));
    }
    if (states.isEmpty()
        || loopStart >= states.size()
        || (loopStart >= 0 && !Arrays.equals(states.get(loopStart), last()))) {
      throw new TraceMismatchException(Math.max(0, states.size() - 2), "its loop does not close");
    }
  }

  private int[] last() {
    return states.get(states.size() - 1);
  }

  private Stream<int[]> successors(int[] state) {
    return IntStream.range(0, evaluator.actions().size())
        .boxed()
        .flatMap(action -> evaluator.successors(action, state).stream());
  }

  private String text(int[] state) {
    return Values.stateText(evaluator.named(state));
  }

  boolean endsInDeadlock() {
    return loopStart < 0 && successors(last()).findAny().isEmpty();
  }

  boolean violates(Claim claim) {
    if (evaluator.isBrokenBy(
        claim.name(), states.size() == 1 ? null : states.get(states.size() - 2), last())) {
      return true;
    }
    return claim.kind() == Kind.LIVENESS
        && loopStart >= 0
        && evaluator.leadsTo(claim.name()).stream().anyMatch(this::violates);
  }

  private boolean violates(Evaluator.LeadsTo property) {
    boolean overdue = false;
    for (int i = 0; i < states.size(); i++) {
      int[] state = states.get(i);
      boolean goal = property.goal().test(state, state);
      overdue = !goal && (overdue || property.trigger().test(state, state));
      boolean excused =
          i > loopStart
              && property.assumption() != null
              && !property.assumption().test(states.get(i - 1), state);
      if (i >= loopStart && (goal || excused)) {
        return false;
      }
    }
    return overdue;
  }

  Trace trace(Claim claim) {
    // A model with roles or a history variable has one big action; the plain spec knows the real
    // ones.
    Evaluator plain = Evaluator.load(model.withPlainNext());
    List<Trace.Step> steps = new ArrayList<>();
    for (int i = 1; i < states.size(); i++) {
      Map<String, Object> from = evaluator.named(states.get(i - 1));
      Map<String, Object> to = evaluator.named(states.get(i));
      Evaluator.Action action = actionBetween(plain, from, to);
      List<Trace.Line> lines =
          Values.changes(from, to).stream()
              .map(change -> new Trace.Line(action.toString(), change, false))
              .toList();
      int task =
          IntStream.range(0, Program.MAX_TASKS)
              .filter(each -> ModelValue.task(each).equals(action.task()))
              .findFirst()
              .orElse(0);
      steps.add(new Trace.Step(task, 0, lines, text(states.get(i)), action.toString()));
    }
    return new Trace(
        claim.name(), claim.words(), "", text(states.get(0)), steps, loopStart, List.of());
  }

  private static Evaluator.Action actionBetween(
      Evaluator plain, Map<String, Object> from, Map<String, Object> to) {
    int[] state =
        plain.variables().stream()
            .mapToInt(name -> plain.idOf(Objects.requireNonNull(from.get(name))))
            .toArray();
    return IntStream.range(0, plain.actions().size())
        .filter(
            action ->
                plain.successors(action, state).stream()
                    .anyMatch(next -> to.entrySet().containsAll(plain.named(next).entrySet())))
        .mapToObj(plain.actions()::get)
        .findFirst()
        .orElse(new Evaluator.Action("a step", null));
  }
}
