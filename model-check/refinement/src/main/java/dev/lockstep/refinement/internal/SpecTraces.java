package dev.lockstep.refinement.internal;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a behaviour of a spec as a trace, with each step's action and task. */
final class SpecTraces {
  private final List<String> tasks;
  private final List<Evaluator> namers = new ArrayList<>();
  private final List<Trace.Step> steps = new ArrayList<>();
  private final String initialState;
  private final int loopStart;

  /**
   * An action that a step is.
   *
   * @param task the index of the task that it is bound to, or -1
   */
  private record Label(String action, int task) {}

  private boolean namesATask;

  SpecTraces(
      Model model, List<String> tasks, Evaluator evaluator, List<int[]> states, int loopStart) {
    this.tasks = tasks;
    this.loopStart = loopStart;
    Optional<Evaluator> plain = states.size() > 1 ? plain(model) : Optional.empty();
    plain.ifPresent(namers::add);
    namers.add(evaluator);
    initialState = Values.stateText(evaluator.named(states.get(0)));
    for (int i = 1; i < states.size(); i++) {
      steps.add(step(evaluator.named(states.get(i - 1)), evaluator.named(states.get(i))));
    }
    plain.ifPresent(Evaluator::release);
  }

  /** A model with roles or a history variable has one big action; a plain Next knows the parts. */
  private static Optional<Evaluator> plain(Model model) {
    try {
      return Optional.of(Evaluator.load(model.withPlainNext()));
    } catch (SpecException hasNone) {
      return Optional.empty();
    }
  }

  Trace of(Claim claim) {
    String columns =
        IntStream.range(0, tasks.size())
            .filter(task -> namesATask && !tasks.get(task).equals(ModelValue.task(task).name()))
            .mapToObj(task -> ModelValue.task(task) + " is " + tasks.get(task))
            .collect(Collectors.joining(", "));
    List<String> ending = new ArrayList<>();
    if (!columns.isEmpty()) {
      ending.add("In the headings, " + columns + ".");
    }
    if (steps.isEmpty()) {
      ending.add("The initial state is " + initialState + ".");
    }
    return new Trace(claim.name(), claim.words(), "", initialState, steps, loopStart, ending);
  }

  private Trace.Step step(Map<String, Object> from, Map<String, Object> to) {
    Label label =
        namers.stream()
            .flatMap(namer -> labelOf(namer, from, to).stream())
            .findFirst()
            .orElse(new Label("a step", -1));
    namesATask |= label.task >= 0;
    List<Trace.Line> lines =
        Values.changes(from, to).stream()
            .map(change -> new Trace.Line(label.action, change, false))
            .toList();
    return new Trace.Step(Math.max(0, label.task), 0, lines, Values.stateText(to), label.action);
  }

  private Optional<Label> labelOf(
      Evaluator namer, Map<String, Object> from, Map<String, Object> to) {
    int[] state =
        namer.variables().stream()
            .mapToInt(name -> namer.idOf(Objects.requireNonNull(from.get(name))))
            .toArray();
    return IntStream.range(0, namer.actions().size())
        .filter(action -> leadsTo(namer, action, state, to))
        .mapToObj(action -> label(namer, action))
        .findFirst();
  }

  private static boolean leadsTo(Evaluator namer, int action, int[] from, Map<String, Object> to) {
    try {
      return namer.successors(action, from).stream()
          .anyMatch(next -> to.entrySet().containsAll(namer.named(next).entrySet()));
    } catch (SpecException notThisOne) {
      return false;
    }
  }

  private Label label(Evaluator namer, int action) {
    List<String> arguments = namer.argumentsOf(action);
    String name = namer.actions().get(action).name();
    if (!arguments.isEmpty() && tasks.contains(arguments.get(0))) {
      return new Label(name + "(" + arguments.get(0) + ")", tasks.indexOf(arguments.get(0)));
    }
    return new Label(
        arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")",
        namer.boundIn(action).stream()
            .mapToInt(tasks::indexOf)
            .filter(task -> task >= 0)
            .findFirst()
            .orElse(-1));
  }
}
