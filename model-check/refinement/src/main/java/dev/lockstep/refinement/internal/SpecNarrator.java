package dev.lockstep.refinement.internal;

import dev.lockstep.refinement.internal.SpecTraces.Label;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Has TLC's evaluator say which action each step of a behaviour is, and what its ALIAS shows. */
final class SpecNarrator {
  private final List<String> tasks;
  private final List<Evaluator> namers = new ArrayList<>();

  private SpecNarrator(List<String> tasks) {
    this.tasks = tasks;
  }

  static SpecTraces tell(
      Model model, List<String> tasks, Evaluator evaluator, List<int[]> states, int loopStart) {
    SpecNarrator narrator = new SpecNarrator(tasks);
    Optional<Evaluator> plain = states.size() > 1 ? plain(model) : Optional.empty();
    plain.ifPresent(narrator.namers::add);
    narrator.namers.add(evaluator);
    List<Map<String, Object>> named = states.stream().map(evaluator::named).toList();
    List<Label> labels =
        IntStream.range(1, states.size())
            .mapToObj(step -> narrator.labelOf(named.get(step - 1), named.get(step)))
            .toList();
    plain.ifPresent(Evaluator::release);
    SpecTraces traces = new SpecTraces(tasks, named, labels, loopStart);
    model.alias().ifPresent(name -> addAlias(traces, name, evaluator, states, loopStart));
    return traces;
  }

  /** As in TLC, its primed variables are the next state's, and an error only hides the alias. */
  private static void addAlias(
      SpecTraces traces, String name, Evaluator evaluator, List<int[]> states, int loopStart) {
    int last = states.size() - 1;
    List<Map<String, Object>> records = new ArrayList<>();
    try {
      for (int at = 0; at <= last; at++) {
        int next = Math.min(last, (at == last && loopStart >= 0 ? loopStart : at) + 1);
        records.add(fields(evaluator.valueIn(name, states.get(at), states.get(next))));
      }
      traces.showAlias(name, records);
    } catch (SpecException e) {
      traces.note(
          "The steps show the variables, since the ALIAS " + name + " fails: " + e.getMessage());
    }
  }

  private static Map<String, Object> fields(Object value) {
    if (!(value instanceof Map<?, ?> map && Values.isRecord(map))) {
      throw new SpecException("it is not a record.");
    }
    Map<String, Object> fields = new TreeMap<>();
    map.forEach((field, entry) -> fields.put((String) field, entry));
    return fields;
  }

  /** A model with roles or a history variable has one big action; a plain Next knows the parts. */
  private static Optional<Evaluator> plain(Model model) {
    try {
      return Optional.of(Evaluator.load(model.withPlainNext()));
    } catch (SpecException hasNone) {
      return Optional.empty();
    }
  }

  private Label labelOf(Map<String, Object> from, Map<String, Object> to) {
    return namers.stream()
        .flatMap(namer -> labelOf(namer, from, to).stream())
        .findFirst()
        .orElse(Label.UNKNOWN);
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
      return new Label(name + "(" + arguments.get(0) + ")", arguments);
    }
    return new Label(
        arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")",
        tasks.isEmpty()
            ? Stream.concat(arguments.stream(), namer.boundIn(action).stream()).toList()
            : namer.boundIn(action));
  }
}
