package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.internal.Values;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Numbers the values that views give. Threads may {@link #find} side by side, while none adds. */
final class ValueTable {
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /**
   * Java's own hash codes add up a map's entries, so that most functions on tasks would collide.
   */
  private static final class ByContents implements Hash.Strategy<Object> {
    @Override
    public int hashCode(Object value) {
      return Long.hashCode(hash(value));
    }

    @Override
    public boolean equals(@Nullable Object first, @Nullable Object second) {
      return (first instanceof TaskFunction one && second instanceof TaskFunction other)
          ? Arrays.equals(one.values, other.values)
          : Objects.equals(first, second);
    }
  }

  /** The keys are in canonical form, but for a function on the tasks at the top. */
  private final Object2IntOpenCustomHashMap<Object> ids =
      new Object2IntOpenCustomHashMap<>(new ByContents());

  private final List<Object> values = new ArrayList<>();

  ValueTable() {
    ids.defaultReturnValue(-1);
  }

  /** Returns -1 for a value that is new, and maybe for one that is not in canonical form. */
  int find(@Nullable Object value) {
    return value == null ? -1 : ids.getInt(value);
  }

  int intern(@Nullable Object value) {
    if (find(value) >= 0) {
      return find(value);
    }
    Object canonical = Values.canonical(value);
    Object key =
        value instanceof TaskFunction function && canonical instanceof Map<?, ?> map
            ? new TaskFunction(
                function.size(), task -> Objects.requireNonNull(map.get(ModelValue.task(task))))
            : canonical;
    if (ids.putIfAbsent(key, values.size()) < 0) {
      values.add(canonical);
    }
    return ids.getInt(key);
  }

  Object get(int id) {
    return values.get(id);
  }

  private static long hash(@Nullable Object value) {
    if (value instanceof ModelValue
        || value instanceof String
        || value instanceof Integer
        || value instanceof Boolean) {
      return value.hashCode();
    }
    long hash = 1;
    if (value instanceof TaskFunction function) {
      for (int task = 0; task < function.values.length; task++) {
        hash += mix(mix(ModelValue.task(task).hashCode()) + hash(function.values[task]));
      }
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        hash += mix(mix(hash(entry.getKey())) + hash(entry.getValue()));
      }
    } else if (value instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        hash = mix(hash + hash(list.get(i)));
      }
    } else if (value instanceof Set<?> set) {
      for (Object member : set) {
        hash += mix(hash(member));
      }
    }
    return hash;
  }

  private static long mix(long value) {
    long mixed = (value + 1) * MIXER;
    return mixed ^ (mixed >>> 31);
  }
}
