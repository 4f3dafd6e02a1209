package dev.lockstep.locks;

import dev.lockstep.locks.internal.futex.WakeOp;

/** The last argument of {@link Futex#wakeOp}, with the numbers that futex(2) gives its parts. */
public final class FutexOp {
  /** The value becomes the operand. */
  public static final int SET = WakeOp.SET;

  /** The operand is added. */
  public static final int ADD = WakeOp.ADD;

  /** The operand's bits are set. */
  public static final int OR = WakeOp.OR;

  /** The operand's bits are cleared. */
  public static final int AND_NOT = WakeOp.AND_NOT;

  /** The operand's bits are flipped. */
  public static final int XOR = WakeOp.XOR;

  /** Added to an operation: the operand is the number of a bit. */
  public static final int SHIFT = WakeOp.SHIFT;

  /** The old value equals the comparand. */
  public static final int EQ = WakeOp.EQ;

  /** It differs from it. */
  public static final int NE = WakeOp.NE;

  /** It is less. */
  public static final int LT = WakeOp.LT;

  /** It is less or equal. */
  public static final int LE = WakeOp.LE;

  /** It is greater. */
  public static final int GT = WakeOp.GT;

  /** It is greater or equal. */
  public static final int GE = WakeOp.GE;

  private FutexOp() {}

  /**
   * Packs an operation and a comparison.
   *
   * @throws IllegalArgumentException unless operand and comparand are from -2048 to 2047
   */
  public static int encode(int operation, int operand, int comparison, int comparand) {
    if (Math.min(operand, comparand) < -2048 || Math.max(operand, comparand) > 2047) {
      throw new IllegalArgumentException("operand and comparand must be from -2048 to 2047");
    }
    return WakeOp.encode(operation, operand, comparison, comparand);
  }
}
