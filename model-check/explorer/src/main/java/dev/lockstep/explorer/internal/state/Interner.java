package dev.lockstep.explorer.internal.state;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers immutable values, in the order in which they are first seen. */
public final class Interner<T> {
  private final Map<T, Integer> ids = new HashMap<>();
  private final AppendOnly<T> values = new AppendOnly<>();

  /** Returns the id of an equal value, or -1. */
  public int find(@Nullable Object value) {
    return ids.getOrDefault(value, -1);
  }

  public int intern(T value) {
    int known = find(value);
    if (known >= 0) {
      return known;
    }
    ids.put(value, values.size());
    values.add(value);
    return values.size() - 1;
  }

  /** Returns the first value that it has seen of those that are equal to this one. */
  public T shared(T value) {
    return get(intern(value));
  }

  public T get(int id) {
    return values.get(id);
  }

  public int size() {
    return values.size();
  }
}
