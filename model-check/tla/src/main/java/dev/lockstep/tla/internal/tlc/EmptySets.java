package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.VarHandle;
import java.util.stream.Stream;
import tlc2.module.Sequences;
import tlc2.value.impl.SetOfFcnsValue;
import tlc2.value.impl.SetOfRcdsValue;
import tlc2.value.impl.SetOfTuplesValue;
import tlc2.value.impl.UserValue;
import tlc2.value.impl.Value;

/**
 * Hooks for the sets that TLC judges by their parts, such as {@code [S -> T]}. That goes wrong when
 * a part is empty, and the others then do not matter.
 */
public final class EmptySets {
  private static final VarHandle RANGE = Internals.field(Sequences.class, "range");

  private EmptySets() {}

  public static boolean areEqual(SetOfFcnsValue left, Object other) {
    if (!(other instanceof SetOfFcnsValue right)) {
      return left.toSetEnum().equals(other);
    }
    if (isEmpty(left.domain) || isEmpty(right.domain)) {
      return isEmpty(left.domain) && isEmpty(right.domain);
    }
    if (isEmpty(left.range) || isEmpty(right.range)) {
      return isEmpty(left.range) && isEmpty(right.range);
    }
    return left.domain.equals(right.domain) && left.range.equals(right.range);
  }

  /** Takes TLC's answer, which is right if it is true. */
  public static boolean isFinite(boolean byParts, Value set) {
    if (byParts) {
      return true;
    }
    if (set instanceof SetOfFcnsValue functions) {
      return isEmpty(functions.domain)
          || (functions.range.isFinite() && functions.range.size() <= 1);
    }
    if (set instanceof UserValue named && named.userObj instanceof Sequences sequences) {
      return isEmpty((Value) RANGE.get(sequences));
    }
    return isEmpty(set);
  }

  /** TLC's own test cannot cope with an infinite part. */
  private static boolean isEmpty(Value set) {
    if (set instanceof SetOfFcnsValue functions) {
      return isEmpty(functions.range) && !isEmpty(functions.domain);
    }
    if (set instanceof SetOfRcdsValue records) {
      return Stream.of(records.values).anyMatch(EmptySets::isEmpty);
    }
    if (set instanceof SetOfTuplesValue tuples) {
      return Stream.of(tuples.sets).anyMatch(EmptySets::isEmpty);
    }
    return !(set instanceof UserValue) && set.isFinite() && set.isEmpty();
  }
}
