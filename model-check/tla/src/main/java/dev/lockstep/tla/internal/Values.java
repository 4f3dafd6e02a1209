package dev.lockstep.tla.internal;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** TLA+ values in their Java form: one form for each value, and their text. */
public final class Values {
  private Values() {}

  /**
   * Returns an immutable copy in which values that TLA+ calls equal are equal: a function on {@code
   * 1..n}, the empty one included, becomes a list.
   */
  public static Object canonical(@Nullable Object value) {
    if (value instanceof Boolean
        || value instanceof Integer
        || value instanceof String
        || value instanceof ModelValue) {
      return value;
    }
    if (value instanceof List<?> list) {
      return List.of(canonicalAll(list));
    }
    if (value instanceof Set<?> set) {
      return Set.copyOf(Arrays.asList(canonicalAll(set)));
    }
    if (value instanceof Map<?, ?> map) {
      return function(map);
    }
    throw new SpecException(
        (value == null ? "null" : "a " + value.getClass().getName()) + " is not a TLA+ value");
  }

  private static Object[] canonicalAll(Collection<?> values) {
    Object[] all = values.toArray();
    Arrays.setAll(all, i -> canonical(all[i]));
    return all;
  }

  private static Object function(Map<?, ?> map) {
    Map<Object, Object> copy = new HashMap<>();
    map.forEach((key, entry) -> copy.put(canonical(key), canonical(entry)));
    List<Object> sequence = new ArrayList<>();
    for (Object next = copy.get(1); next != null; next = copy.get(sequence.size() + 1)) {
      sequence.add(next);
    }
    return sequence.size() == copy.size() ? List.copyOf(sequence) : Map.copyOf(copy);
  }

  /** Writes a canonical value in TLA+ notation. Equal values give equal text. */
  public static String text(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    if (value instanceof String string) {
      return '"' + string.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Values::text).collect(Collectors.joining(", ", "<<", ">>"));
    }
    if (value instanceof Set<?> set) {
      return set.stream().map(Values::text).sorted().collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof Map<?, ?> map) {
      boolean record = isRecord(map);
      return map.entrySet().stream()
          .map(
              e -> (record ? e.getKey() + " |-> " : text(e.getKey()) + " :> ") + text(e.getValue()))
          .sorted()
          .collect(
              Collectors.joining(record ? ", " : " @@ ", record ? "[" : "(", record ? "]" : ")"));
    }
    return value.toString();
  }

  /** Writes a state as a conjunction, with its variables in alphabetical order. */
  public static String stateText(Map<String, Object> state) {
    return new TreeMap<>(state)
        .entrySet().stream()
            .map(e -> e.getKey() + " = " + text(e.getValue()))
            .collect(Collectors.joining(" /\\ "));
  }

  /** Lists the smallest parts in which two states differ, as in {@code node[t1].next' = t2}. */
  public static List<String> changes(Map<String, Object> before, Map<String, Object> after) {
    List<String> changes = new ArrayList<>();
    new TreeMap<>(after).forEach((name, value) -> changes(name, before.get(name), value, changes));
    return changes;
  }

  private static void changes(
      String path, @Nullable Object before, Object after, List<String> out) {
    if (before instanceof Map<?, ?> old
        && after instanceof Map<?, ?> now
        && old.keySet().equals(now.keySet())) {
      now.entrySet().stream()
          .sorted(Comparator.comparing(e -> text(e.getKey())))
          .forEach(
              e -> {
                String part = isRecord(now) ? "." + e.getKey() : "[" + text(e.getKey()) + "]";
                changes(path + part, old.get(e.getKey()), e.getValue(), out);
              });
    } else if (!after.equals(before)) {
      out.add(path + "' = " + text(after));
    }
  }

  /** Whether a canonical function is a record. */
  public static boolean isRecord(Map<?, ?> function) {
    return function.keySet().stream().allMatch(String.class::isInstance);
  }
}
