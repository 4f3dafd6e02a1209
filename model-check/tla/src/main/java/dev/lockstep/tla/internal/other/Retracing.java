package dev.lockstep.tla.internal.other;

import static java.util.stream.Collectors.joining;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.internal.Configuration.Section;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A model that keeps another within the states of a counterexample. If TLC finds the violation
 * there, with no symmetry and no view, the counterexample is real.
 */
final class Retracing {
  static final String NAME = "LockstepRetracing";

  private final Model model;
  private final String states;

  /** A model value has no name in the spec, so each gets a constant. */
  private final Map<ModelValue, String> constants = new LinkedHashMap<>();

  private int functions;

  Retracing(Model model, List<String> behaviour) {
    this.model = model;
    states =
        behaviour.stream()
            .distinct()
            .map(ValueReader::state)
            .map(state -> "  \\/ " + formula(state) + "\n")
            .collect(joining());
  }

  private String formula(Map<String, Object> state) {
    return state.entrySet().stream()
        .map(each -> each.getKey() + " = " + expression(each.getValue()))
        .collect(joining(" /\\ ", "(", ")"));
  }

  private String expression(Object value) {
    if (value instanceof ModelValue named) {
      return constants.computeIfAbsent(named, any -> NAME + "Value" + constants.size());
    }
    if (value instanceof List<?> list) {
      return list.stream().map(this::expression).collect(joining(", ", "<<", ">>"));
    }
    if (value instanceof Set<?> set) {
      return set.stream().map(this::expression).collect(joining(", ", "{", "}"));
    }
    if (value instanceof Map<?, ?> map) {
      String keys = expression(map.keySet());
      String key = NAME + "Key" + functions++;
      return map.entrySet().stream()
          .map(
              each ->
                  key + " = " + expression(each.getKey()) + " -> " + expression(each.getValue()))
          .collect(joining(" [] ", "[" + key + " \\in " + keys + " |-> CASE ", "]"));
    }
    if (value instanceof Integer number && number < 0) {
      // The spec need not extend Integers.
      return "%sIntegers!-(0, %d)".formatted(NAME, -number);
    }
    return Values.text(value).replace("\n", "\\n").replace("\t", "\\t").replace("\r", "\\r");
  }

  String module() {
    return """
        ---- MODULE %1$s ----
        EXTENDS %2$s
        %3$s
        LOCAL %1$sIntegers == INSTANCE Integers
        %1$sStates ==
        %4$s====
        """
        .formatted(
            NAME,
            model.name(),
            constants.isEmpty() ? "" : "CONSTANTS " + String.join(", ", constants.values()),
            states);
  }

  String config() {
    return model
            .configuration()
            .without(Section.ALIAS, Section.POSTCONDITION, Section.SYMMETRY, Section.VIEW)
        + "\nCONSTRAINT %sStates\nCONSTANTS\n".formatted(NAME)
        + constants.entrySet().stream()
            .map(each -> each.getValue() + " = " + each.getKey() + "\n")
            .collect(joining());
  }
}
