package dev.lockstep.explorer;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A relation on up to 32 events. */
final class Relation {
  /** Says whether two events, by their indexes, are related. */
  interface Test {
    boolean holds(int first, int second);
  }

  private final int[] rows;

  Relation(int size, Test test) {
    rows = new int[size];
    for (int first = 0; first < size; first++) {
      for (int second = 0; second < size; second++) {
        rows[first] |= test.holds(first, second) ? 1 << second : 0;
      }
    }
  }

  boolean has(int first, int second) {
    return (rows[first] >> second & 1) != 0;
  }

  Relation or(Relation other) {
    return new Relation(rows.length, (a, b) -> has(a, b) || other.has(a, b));
  }

  Relation where(Test test) {
    return new Relation(rows.length, (a, b) -> has(a, b) && test.holds(a, b));
  }

  Relation orSame() {
    return new Relation(rows.length, (a, b) -> a == b || has(a, b));
  }

  Relation then(Relation next) {
    Relation both = new Relation(rows.length, (a, b) -> false);
    for (int first = 0; first < rows.length; first++) {
      for (int middle = 0; middle < rows.length; middle++) {
        both.rows[first] |= has(first, middle) ? next.rows[middle] : 0;
      }
    }
    return both;
  }

  Relation closure() {
    Relation closed = new Relation(rows.length, this::has);
    for (int middle = 0; middle < rows.length; middle++) {
      for (int first = 0; first < rows.length; first++) {
        closed.rows[first] |= closed.has(first, middle) ? closed.rows[middle] : 0;
      }
    }
    return closed;
  }

  boolean isIrreflexive() {
    return IntStream.range(0, rows.length).noneMatch(event -> has(event, event));
  }

  boolean isEmpty() {
    return Arrays.stream(rows).allMatch(row -> row == 0);
  }
}
