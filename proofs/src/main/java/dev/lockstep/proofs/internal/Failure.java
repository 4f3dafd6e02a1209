package dev.lockstep.proofs.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.refinement.internal.Trace;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A step from a state that satisfies the invariant to one that does not, or a state that satisfies
 * it and not a theorem. No run need reach it.
 *
 * @param goal the part of the invariant, or the theorem, that fails
 * @param before empty for an initial state
 * @param after empty for a theorem about states
 */
public record Failure(
    String action,
    List<Object> arguments,
    String goal,
    Map<String, Object> constants,
    Map<String, Object> before,
    Map<String, Object> after) {
  String call() {
    return action
        + (arguments.isEmpty()
            ? ""
            : arguments.stream().map(Values::text).collect(joining(", ", "(", ")")));
  }

  String words() {
    return before.isEmpty()
        ? "An initial state does not satisfy " + goal + "."
        : after.isEmpty()
            ? Proof.INVARIANT + " does not imply " + goal + "."
            : call() + " does not preserve " + goal + ".";
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(words()));
    addState(lines, "With the constants:", constants);
    addState(
        lines, "This state satisfies " + Proof.INVARIANT + ", though no run may reach it:", before);
    addState(lines, before.isEmpty() ? "The initial state:" : "The state after the step:", after);
    return lines;
  }

  private static void addState(List<String> lines, String heading, Map<String, Object> state) {
    if (!state.isEmpty()) {
      lines.add(heading);
      new TreeMap<>(state)
          .forEach((name, value) -> lines.add("  /\\ " + name + " = " + Values.text(value)));
    }
  }

  Trace trace(String goalInWords) {
    List<Trace.Line> changes =
        Values.changes(before, after).stream()
            .map(change -> new Trace.Line(call(), change, false))
            .toList();
    int task =
        IntStream.range(0, Program.MAX_TASKS)
            .filter(index -> arguments.indexOf(ModelValue.task(index)) == 0)
            .findFirst()
            .orElse(0);
    return new Trace(
        goal,
        goalInWords,
        "",
        Values.stateText(before.isEmpty() ? after : before),
        before.isEmpty() || after.isEmpty()
            ? List.of()
            : List.of(new Trace.Step(task, 0, changes, Values.stateText(after), call())),
        -1,
        lines());
  }

  /** Has TLC's evaluator go over it, and returns what that disputes, if anything. */
  Optional<String> disputed(Proof proof) {
    try {
      Model model = proof.with(constants, "");
      Evaluator tlc = Evaluator.load(model);
      int[] from = idsOf(tlc, before.isEmpty() ? after : before);
      int[] to = idsOf(tlc, after.isEmpty() ? before : after);
      boolean possible =
          before.isEmpty()
              ? tlc.statePredicate(proof.trackedInit()).test(to, to)
              : tlc.statePredicate(Proof.INVARIANT).test(from, from)
                  && (after.isEmpty() || tlc.stepPredicate(proof.trackedNext()).test(from, to));
      boolean holds =
          tlc.stepProperty(goal)
              .map(step -> step.test(from, to))
              .orElseGet(() -> tlc.statePredicate(goal).test(to, to));
      return possible && !holds ? Optional.empty() : Optional.of("TLC does not confirm it");
    } catch (SpecException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private static int[] idsOf(Evaluator tlc, Map<String, Object> state) {
    return tlc.variables().stream()
        .mapToInt(name -> tlc.idOf(requireNonNull(state.get(name))))
        .toArray();
  }
}
