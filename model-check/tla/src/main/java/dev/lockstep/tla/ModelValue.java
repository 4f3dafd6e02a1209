package dev.lockstep.tla;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  private static final List<ModelValue> TASKS =
      IntStream.rangeClosed(1, 16).mapToObj(number -> new ModelValue("t" + number)).toList();

  /** Returns the member of {@code Tasks} with this zero-based index: t1, t2, and so on. */
  public static ModelValue task(int index) {
    return index >= 0 && index < TASKS.size()
        ? TASKS.get(index)
        : new ModelValue("t" + (index + 1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelValue value && name.equals(value.name);
  }

  /** Scrambled, since a map adds up its entries' codes, and those of t1 and t2 are neighbours. */
  @Override
  public int hashCode() {
    int mixed = name.hashCode() * 0x9E3779B9;
    return (mixed ^ mixed >>> 15) * 0x85EBCA6B;
  }

  @Override
  public String toString() {
    return name;
  }
}
