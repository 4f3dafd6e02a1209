package dev.lockstep.refinement.internal;

import static java.util.stream.Collectors.joining;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a behaviour of a spec as a trace, with a column for each task or process. */
final class SpecTraces {
  /** The owner of a step that is nobody's. */
  private static final String NOBODY = "";

  /**
   * An action that a step is.
   *
   * @param bound its arguments, and then what else is bound in it, in TLA+
   */
  record Label(String action, List<String> bound) {
    static final Label UNKNOWN = new Label("a step", List.of());
  }

  private final List<Map<String, Object>> states;
  private final List<Label> labels;
  private final int loopStart;
  private final List<String> owners = new ArrayList<>();
  private final List<String> columns;
  private final boolean hasTasks;
  private final List<String> notes = new ArrayList<>();
  private List<Map<String, Object>> shown;

  /**
   * Takes a label for each step.
   *
   * @param tasks the members of {@code Tasks}; if there are none, the steps tell the processes
   */
  SpecTraces(
      List<String> tasks, List<Map<String, Object>> states, List<Label> labels, int loopStart) {
    this.states = states;
    this.labels = labels;
    this.loopStart = loopStart;
    shown = states;
    hasTasks = !tasks.isEmpty();
    for (int step = 0; step < labels.size(); step++) {
      owners.add(
          hasTasks
              ? labels.get(step).bound.stream().filter(tasks::contains).findFirst().orElse(NOBODY)
              : processOf(step));
    }
    List<String> processes = owners.stream().distinct().sorted().toList();
    columns = hasTasks ? tasks : processes.size() > Program.MAX_TASKS ? List.of() : processes;
  }

  /** The one entry of {@code pc} that changes, as in PlusCal; or else a short first argument. */
  private String processOf(int step) {
    List<String> moved = moved(states.get(step).get("pc"), states.get(step + 1).get("pc"));
    return (moved.size() == 1 ? moved : labels.get(step).bound)
        .stream().findFirst().filter(name -> name.matches("\"?\\w+\"?")).orElse(NOBODY);
  }

  private static List<String> moved(@Nullable Object before, @Nullable Object after) {
    if (before instanceof List<?> old && after instanceof List<?> now && old.size() == now.size()) {
      return IntStream.range(0, now.size())
          .filter(index -> !old.get(index).equals(now.get(index)))
          .mapToObj(index -> String.valueOf(index + 1))
          .toList();
    }
    return before instanceof Map<?, ?> old && after instanceof Map<?, ?> now
        ? now.keySet().stream()
            .filter(key -> !Objects.equals(old.get(key), now.get(key)))
            .map(Values::text)
            .toList()
        : List.of();
  }

  /** Shows a record for each state in place of its variables. */
  void showAlias(String name, List<Map<String, Object>> records) {
    shown = records;
    note(
        "The steps show the ALIAS %s, which starts as %s."
            .formatted(name, Values.stateText(records.get(0))));
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  Trace of(Claim claim) {
    List<String> ending = new ArrayList<>();
    legend().ifPresent(ending::add);
    String initialState = Values.stateText(states.get(0));
    if (labels.isEmpty()) {
      ending.add("The initial state is " + initialState + ".");
    }
    ending.addAll(notes);
    List<Trace.Step> steps = IntStream.range(0, labels.size()).mapToObj(this::step).toList();
    return new Trace(claim.name(), claim.words(), "", initialState, steps, loopStart, ending);
  }

  private Optional<String> legend() {
    if (owners.stream().allMatch(NOBODY::equals)) {
      return Optional.empty();
    }
    return Optional.of(
            IntStream.range(0, columns.size())
                .filter(index -> !columns.get(index).equals(ModelValue.task(index).name()))
                .mapToObj(index -> ModelValue.task(index) + meaning(columns.get(index)))
                .collect(joining(", ")))
        .filter(entries -> !entries.isEmpty())
        .map(entries -> "In the headings, " + entries + ".");
  }

  private String meaning(String column) {
    return hasTasks
        ? " is " + column
        : column.equals(NOBODY) ? " has the other steps" : " has the steps for " + column;
  }

  private Trace.Step step(int index) {
    String action = labels.get(index).action;
    List<String> changes = Values.changes(shown.get(index), shown.get(index + 1));
    if (changes.isEmpty() && !states.get(index).equals(states.get(index + 1))) {
      changes = List.of("(the ALIAS stays the same)");
    }
    return new Trace.Step(
        Math.max(0, columns.indexOf(owners.get(index))),
        0,
        changes.stream().map(change -> new Trace.Line(action, change, false)).toList(),
        Values.stateText(states.get(index + 1)),
        action);
  }
}
