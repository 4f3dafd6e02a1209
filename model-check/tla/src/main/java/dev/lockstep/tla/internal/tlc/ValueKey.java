package dev.lockstep.tla.internal.tlc;

import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * A Java value as a key. A map's own hash code adds up its parts, so most functions on tasks would
 * collide.
 */
record ValueKey(int hash, Object value) {
  static ValueKey of(Object value) {
    return new ValueKey(hashOf(value), value);
  }

  private static int hashOf(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .mapToInt(entry -> hashOf(List.of(entry.getKey(), entry.getValue())))
          .sum();
    }
    if (value instanceof List<?> list) {
      return list.stream()
          .mapToInt(ValueKey::hashOf)
          .reduce(1, (hash, next) -> mix(mix(hash) + next));
    }
    return value instanceof Collection<?> set
        ? set.stream().mapToInt(each -> mix(hashOf(each))).sum()
        : value.hashCode();
  }

  private static int mix(int hash) {
    int mixed = hash * 0x9E3779B9;
    return mixed ^ (mixed >>> 15);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ValueKey key && hash == key.hash && value.equals(key.value);
  }
}
