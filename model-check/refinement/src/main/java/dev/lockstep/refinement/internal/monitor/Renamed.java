package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Permutations;
import dev.lockstep.tla.ModelValue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renames the tasks in TLA+ values. */
public final class Renamed {
  private static final Map<ModelValue, Integer> TASKS =
      IntStream.range(0, Program.MAX_TASKS)
          .boxed()
          .collect(Collectors.toMap(ModelValue::task, task -> task));

  private Renamed() {}

  /** Returns all renamings of a list of values in canonical form. */
  public static List<List<Object>> all(List<Object> values, Permutations group) {
    return IntStream.range(0, group.size())
        .mapToObj(id -> values.stream().map(each -> value(each, group.get(id))).toList())
        .toList();
  }

  /** Returns the tasks that a value names. */
  public static IntList tasksIn(Object value) {
    return IntArrayList.toList(
        leavesOf(value).filter(TASKS::containsKey).mapToInt(TASKS::get).distinct());
  }

  private static Stream<Object> leavesOf(Object value) {
    if (value instanceof Map<?, ?> map) {
      return leavesOf(List.of(map.keySet(), map.values()));
    }
    return value instanceof Collection<?> members
        ? members.stream().flatMap(Renamed::leavesOf)
        : Stream.of(value);
  }

  /** Takes and returns a value in canonical form. */
  static Object value(Object value, Permutation permutation) {
    if (value instanceof ModelValue named) {
      Integer task = TASKS.get(named);
      return task == null ? value : ModelValue.task(permutation.task(task));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(each -> value(each, permutation)).toList();
    }
    if (value instanceof Set<?> set) {
      return set.stream()
          .map(each -> value(each, permutation))
          .collect(Collectors.toUnmodifiableSet());
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  entry -> value(entry.getKey(), permutation),
                  entry -> value(entry.getValue(), permutation)));
    }
    return value;
  }

  /** Whether {@code other} is the value with the tasks renamed. Both are as a view gives them. */
  static boolean matches(@Nullable Object value, @Nullable Object other, Permutation permutation) {
    if (value instanceof ModelValue) {
      return value(value, permutation).equals(other);
    }
    if (value instanceof TaskFunction one && other instanceof TaskFunction renamed) {
      for (int task = 0; task < one.values.length; task++) {
        if (!matches(one.values[task], renamed.values[permutation.task(task)], permutation)) {
          return false;
        }
      }
      return true;
    }
    if (value instanceof List<?> list && other instanceof List<?> renamed) {
      return list.size() == renamed.size()
          && IntStream.range(0, list.size())
              .allMatch(i -> matches(list.get(i), renamed.get(i), permutation));
    }
    if (value instanceof Map<?, ?> map && other instanceof Map<?, ?> renamed) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (!matches(
            entry.getValue(), renamed.get(value(entry.getKey(), permutation)), permutation)) {
          return false;
        }
      }
      return map.size() == renamed.size();
    }
    return value != null
        && (value instanceof Set<?> ? value(value, permutation) : value).equals(other);
  }
}
