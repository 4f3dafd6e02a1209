package dev.lockstep.explorer.internal.vm;

/**
 * The layout of an object's header cell. Tasks are stored as their index plus two, so that set-up,
 * whose index is -1, differs from nobody.
 *
 * <pre>
 * | entries (16) | monitor's holder (5) | number (6) | dead (1) | maker's task (5) | class (20) |
 * </pre>
 */
final class Header {
  static final int NOBODY = -2;

  private static final int MAKER_SHIFT = 20;
  private static final long DEAD = 1L << 25;
  private static final int NUMBER_SHIFT = 26;
  private static final int HOLDER_SHIFT = 32;
  private static final int ENTRIES_SHIFT = 37;
  private static final long TASK_MASK = 31;

  private Header() {}

  static int classId(long header) {
    return (int) (header & ((1 << MAKER_SHIFT) - 1));
  }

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
