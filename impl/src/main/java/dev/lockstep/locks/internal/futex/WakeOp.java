package dev.lockstep.locks.internal.futex;

/**
 * The operation and the comparison of FUTEX_WAKE_OP, in one int.
 *
 * <pre>
 *   31 SHIFT   30..28 operation   27..24 comparison   23..12 operand   11..0 compared with
 * </pre>
 */
public final class WakeOp {
  public static final int SET = 0;
  public static final int ADD = 1;
  public static final int OR = 2;
  public static final int AND_NOT = 3;
  public static final int XOR = 4;
  public static final int SHIFT = 8;

  public static final int EQ = 0;
  public static final int NE = 1;
  public static final int LT = 2;
  public static final int LE = 3;
  public static final int GT = 4;
  public static final int GE = 5;

  private WakeOp() {}

  public static int encode(int operation, int operand, int comparison, int comparand) {
    return operation << 28
        | (comparison & 0xf) << 24
        | (operand & 0xfff) << 12
        | (comparand & 0xfff);
  }

  /**
   * Changes the word, and returns 1 if its old value passes the comparison, or else 0 or an error.
   */
  static int apply(int op, FutexWord word) {
    int operation = op >>> 28 & ~SHIFT;
    int comparison = op >>> 24 & 0xf;
    if (operation > XOR) {
      return -Errno.ENOSYS;
    }
    int field = op << 8 >> 20;
    int old = change(word, operation, op < 0 ? 1 << field : field);
    // As in Linux, the word has changed by the time that a wrong comparison is noticed.
    return comparison > GE ? -Errno.ENOSYS : passes(old, comparison, op << 20 >> 20) ? 1 : 0;
  }

  private static int change(FutexWord word, int operation, int operand) {
    return switch (operation) {
      case SET -> word.getAndSet(operand);
      case ADD -> word.getAndAdd(operand);
      case OR -> word.getAndOr(operand);
      case AND_NOT -> word.getAndAnd(~operand);
      default -> word.getAndXor(operand);
    };
  }

  private static boolean passes(int old, int comparison, int comparand) {
    return switch (comparison) {
      case EQ -> old == comparand;
      case NE -> old != comparand;
      case LT -> old < comparand;
      case LE -> old <= comparand;
      case GT -> old > comparand;
      default -> old >= comparand;
    };
  }
}
