package dev.lockstep.tla;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A TLA+ model value: a constant that equals nothing but itself.
 *
 * <p>The other TLA+ values are plain Java: {@link Boolean}, {@link Integer}, {@link String}, a
 * {@link Set}, a {@link List} for a sequence, and a {@link Map} for a function or a record.
 *
 * @param name the name that a TLC configuration would give it
 */
public record ModelValue(String name) {
  /** The usual stand-in for "no task". */
  public static final ModelValue NONE = new ModelValue("None");

  /** Returns the member of {@code Tasks} with this zero-based index: t1, t2, and so on. */
  public static ModelValue task(int index) {
    return new ModelValue("t" + (index + 1));
  }

  @Override
  public String toString() {
    return name;
  }
}
