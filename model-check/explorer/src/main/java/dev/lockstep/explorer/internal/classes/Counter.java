package dev.lockstep.explorer.internal.classes;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * A local that only counts the turns of a loop: it goes up or down by a constant, and its value
 * goes nowhere but into comparisons with things that stay as they are. A helper method may do the
 * comparing and the counting, as in {@code spins = relax(spins)}.
 *
 * @param name tells it from all others of the program
 * @param live the instructions before which it has a value that may be used
 * @param inSlot those of them at which that value is in its slot, and not on its way back there
 * @param updates the instructions that count a turn
 * @param carried the other locals that are live where a turn is counted
 */
public record Counter(
    String name,
    int slot,
    int step,
    BitSet live,
    BitSet inSlot,
    BitSet updates,
    BitSet carried,
    List<Bound> bounds,
    List<Test> tests) {
  /** Runs of turns are measured up to this length, and no further. */
  private static final int MAX_RUN = 1 << 20;

  private static final int MAX_PERIOD = 1 << 16;

  /** From a count below this, an overflow is more than a billion turns away. */
  private static final long SMALL = 1 << 29;

  /** Terms are exact for counts below this. */
  private static final long LARGE = Integer.MAX_VALUE - (1 << 22);

  /**
   * Something that a count is compared with: a local, a field of the object in a local, or a static
   * field.
   *
   * @param local negative for a static field
   */
  public record Bound(int local, @Nullable FieldInsnNode field) {}

  /** A function of the count, and of the values of the {@link #bounds}. */
  public interface Term {
    long at(long count, long[] bounds);
  }

  /**
   * A comparison.
   *
   * @param period after how many turns its outcomes repeat, or 0 if one side is the count plus a
   *     constant
   */
  public record Test(Term left, Term right, long period) {
    int outcome(long count, long[] bounds) {
      return Long.compare(left.at(count, bounds), right.at(count, bounds));
    }
  }

  /**
   * Whether a turn is just the way from one update to the next. With updates in several places,
   * some turns could count more than once, and leap from a skipped count onto one that matters.
   */
  public boolean countsInOnePlace() {
    return updates.cardinality() == 1;
  }

  /** Returns how many turns, up to a limit, leave the outcome of every comparison as it is now. */
  public int turnsAlike(long count, long[] values, int limit) {
    int turns = 0;
    long next = count + step;
    while (turns < Math.min(limit, MAX_RUN)
        && Math.abs(count) < LARGE
        && Math.abs(next) < LARGE
        && areAlike(count, next, values)) {
      turns++;
      next += step;
    }
    return turns;
  }

  private boolean areAlike(long count, long other, long[] values) {
    for (Test test : tests) {
      if (test.outcome(count, values) != test.outcome(other, values)) {
        return false;
      }
    }
    return true;
  }

  /** Returns an earlier count that has the same future, short of an overflow; or else this one. */
  public long rewound(long count, long[] values) {
    long period = 1;
    for (Test test : tests) {
      period =
          test.period() == 0 || period > MAX_PERIOD ? period : leastMultiple(period, test.period());
    }
    long earlier = count - step * period;
    // A remainder has the sign of the count, so neither may be on the other side of zero.
    boolean fits =
        Math.abs(step) == 1 && period <= MAX_PERIOD && earlier * step > 0 && earlier * step < SMALL;
    return fits
            && tests.stream().allMatch(test -> test.period() > 0 || isPast(test, earlier, values))
        ? earlier
        : count;
  }

  private static long leastMultiple(long one, long other) {
    return other > MAX_PERIOD
        ? other
        : one * other / BigInteger.valueOf(one).gcd(BigInteger.valueOf(other)).longValue();
  }

  /** Whether each further turn takes the two sides further apart. */
  private boolean isPast(Test test, long count, long[] values) {
    long left = test.left().at(count + step, values) - test.left().at(count, values);
    long right = test.right().at(count + step, values) - test.right().at(count, values);
    return test.outcome(count, values) == Long.signum(left - right);
  }
}
