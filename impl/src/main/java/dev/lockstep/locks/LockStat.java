package dev.lockstep.locks;

/**
 * Controls and reads the statistics of each class of locks. Without Lockstep's agent these methods
 * do nothing, and each text is empty.
 *
 * <pre>{@code
 * LockStat.clear();
 * LockStat.setCounting(true);
 * runTheLoad();
 * System.out.print(LockStat.table());
 * }</pre>
 */
public final class LockStat {
  private LockStat() {}

  /** Turns counting on or off. The figures so far are kept. */
  public static void setCounting(boolean on) {}

  /** Forgets the figures so far. */
  public static void clear() {}

  /** Returns the figures as a table, with the most contended class first. */
  public static String table() {
    return "";
  }

  /** Returns them as JSON. */
  public static String json() {
    return "";
  }

  /** Returns them as an HTML page with charts, which needs no other file. */
  public static String page() {
    return "";
  }
}
