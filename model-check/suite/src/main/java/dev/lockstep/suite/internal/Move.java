package dev.lockstep.suite.internal;

/** What the tasks of a {@link Rung} may do, besides unlocking what they hold. */
public enum Move {
  LOCK("lock"),
  TRY("try"),

  /** Waits that a signal can end. */
  ABORTABLE("abortable wait"),

  /** Those waits have a time limit too. */
  TIMED("time limit"),

  /** The other calls may also be for a lock that the caller holds. */
  RELOCK("relock"),

  /** Gives any task any priority. */
  PRIORITY("change of priority"),

  /** One task offers a wait, and another starts it: a proxy lock, or a requeue. */
  PROXY("wait that another task starts"),
  /**
   * Each wait of rt_mutex's asks for a reason to be refused, as if its walk had seen a cycle. A
   * walk may see one that never was, but only in runs that are too long to explore.
   */
  DOUBT("second look for a cycle"),
  EXIT("exit"),

  /** A futex's lock or unlock may try its compare-and-set first. */
  FAST_PATH("fast path"),

  // The plain futex. Its tasks can always wait, store and wake.
  BITSET("any bitset"),

  /** Calls take any count, value and comparison. Otherwise each wakes or moves one waiter. */
  ARGUMENTS("any count"),
  REQUEUE("requeue"),
  WAKE_OP("wake-op"),
  /** On a machine: a task that holds nothing computes, for any time or for ever. */
  WORK("work outside any lock");

  final String words;

  Move(String words) {
    this.words = words;
  }

  @SuppressWarnings("EnumOrdinal")
  int bit() {
    return 1 << ordinal();
  }

  /** For a workload: whether its rung has this move. */
  public boolean isAllowed() {
    return (Sizes.moves() & bit()) != 0;
  }
}
