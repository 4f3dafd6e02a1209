package dev.lockstep.audit.internal.mutate;

import java.util.Comparator;

/**
 * One fault in one instruction.
 *
 * @param index the instruction's place among those of its method
 * @param variant which of that instruction's faults it is
 * @param change what it does in words, which no other mutant in a method of that name has
 */
public record Mutant(
    Member site, int index, int variant, String file, int line, Operator operator, String change) {
  public static final Comparator<Mutant> BY_LINE =
      Comparator.comparing(Mutant::file).thenComparingInt(Mutant::line).thenComparing(Mutant::name);

  /** As in {@code Mutex.spin: flip the test (1 of 2)}. It stays the same when lines move. */
  public String name() {
    return site.shortName() + ": " + change;
  }

  /** As in {@code Mutex.java:194}. */
  public String position() {
    return file + ":" + line;
  }
}
