package dev.lockstep.explorer.internal.vm;

/**
 * The layout of an object's header cell. Tasks are stored as their index plus two, so that set-up,
 * whose index is -1, differs from nobody.
 *
 * <pre>
 * | entries (16) | monitor's holder (5) | number (6) | dead (1) | maker's task (5) | in use (1) |
 * </pre>
 */
final class Header {
  static final int NOBODY = -2;

  /** The header of a slot with no object. */
  static final long EMPTY = 0;

  /** The header of a dynamic object that has just been made. */
  static final long FRESH = 1;

  private static final int MAKER_SHIFT = 1;
  private static final long DEAD = 1L << 6;
  private static final int NUMBER_SHIFT = 7;
  private static final int HOLDER_SHIFT = 13;
  private static final int ENTRIES_SHIFT = 18;
  private static final long TASK_MASK = 31;

  private Header() {}

  static int maker(long header) {
    return (int) (header >> MAKER_SHIFT & TASK_MASK) + NOBODY;
  }

  static long withMaker(long header, int task) {
    return (header & ~(TASK_MASK << MAKER_SHIFT)) | (long) (task - NOBODY) << MAKER_SHIFT;
  }

  static boolean isDead(long header) {
    return (header & DEAD) != 0;
  }

  static long asDead(long header) {
    return withMaker(header, NOBODY) | DEAD;
  }

  static int number(long header) {
    return (int) (header >> NUMBER_SHIFT & 63);
  }

  static long withNumber(long header, int number) {
    return header | (long) number << NUMBER_SHIFT;
  }

  static int holder(long header) {
    return (int) (header >> HOLDER_SHIFT & TASK_MASK) + NOBODY;
  }

  static int entries(long header) {
    return (int) (header >> ENTRIES_SHIFT);
  }

  static long withMonitor(long header, int holder, int entries) {
    long monitor = (long) entries << ENTRIES_SHIFT | (long) (holder - NOBODY) << HOLDER_SHIFT;
    return (header & ((1L << HOLDER_SHIFT) - 1)) | (entries == 0 ? 0 : monitor);
  }
}
