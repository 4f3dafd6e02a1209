package dev.lockstep.refinement.internal;

import static java.util.Objects.requireNonNull;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Values;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a view that gives the wrong type from a lock that starts in the wrong state. */
final class ViewFit {
  private ViewFit() {}

  static void check(Map<String, Object> seen, Evaluator spec, String module) {
    List<Map<String, Object>> starts = spec.initialStates().stream().map(spec::named).toList();
    for (String variable : spec.variables()) {
      if (seen.containsKey(variable) && !starts.isEmpty()) {
        Object value = canonical(variable, seen.get(variable));
        if (starts.stream()
            .noneMatch(start -> areAlike(value, requireNonNull(start.get(variable))))) {
          throw new SpecException(
              "the view's "
                  + variable
                  + " has the wrong type: it is "
                  + Values.text(value)
                  + " where "
                  + module
                  + " starts with "
                  + Values.text(requireNonNull(starts.get(0).get(variable))));
        }
      }
    }
  }

  private static Object canonical(String variable, @Nullable Object value) {
    try {
      return Values.canonical(value);
    } catch (SpecException e) {
      throw new SpecException("in the view's " + variable + ", " + e.getMessage());
    }
  }

  /** A model value such as None may stand in the place of anything. */
  private static boolean areAlike(Object first, Object second) {
    if (first instanceof Map<?, ?> one && second instanceof Map<?, ?> other) {
      return one.keySet().equals(other.keySet())
          && one.entrySet().stream()
              .allMatch(
                  entry -> areAlike(entry.getValue(), requireNonNull(other.get(entry.getKey()))));
    }
    return first instanceof ModelValue
        || second instanceof ModelValue
        || Stream.of(Boolean.class, Integer.class, String.class, Set.class, List.class)
            .anyMatch(type -> type.isInstance(first) && type.isInstance(second));
  }
}
