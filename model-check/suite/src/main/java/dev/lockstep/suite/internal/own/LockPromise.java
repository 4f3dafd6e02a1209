package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.internal.jdk.Natives;

/** What the documentation of {@link Lock} and {@link Condition} promises, as properties. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
enum LockPromise {
  EXCLUSION("Exclusion", "A task that holds the lock, unless for reading, holds it alone."),
  TRY_NEVER_WAITS("TryLockNeverWaits", "tryLock() returns at once, whoever holds the lock."),
  TAKES_FREE_LOCK(
      "TimedCallTakesFreeLock", "A timed tryLock takes a free lock, whatever its time."),
  HONOURS_TIME(
      "TimeIsHonoured", "A timed call gives up when its time is over: no sooner, and no later."),
  TESTS_ON_ENTRY(
      "InterruptIsTestedOnEntry",
      "An interruptible call throws InterruptedException if the thread is interrupted already."),
  OBEYS_INTERRUPT(
      "InterruptIsObeyed", "An interrupt ends an interruptible wait with InterruptedException."),
  KEEPS_INTERRUPT(
      "InterruptIsKept",
      "An interrupt shows exactly once, as the exception or as the status, and nothing else does."),
  REENTRY(
      "ReentryIsRefusedOrCounted",
      "A lock that lets its holder in again is held until the last unlock."),
  AWAIT_RETAKES(
      "AwaitRetakesTheLock",
      "However a wait on a condition ends, the task holds the lock as before."),
  QUERIES("QueriesAreTrue", "isLocked, isHeldByCurrentThread and their like tell the truth.");

  final String property;
  final String words;

  LockPromise(String property, String words) {
    this.property = property;
    this.words = words;
  }

  /** For a workload. */
  void require(boolean kept, String otherwise) {
    if (!kept && (Wiring.waived() & 1 << ordinal()) == 0) {
      Natives.breakPromise(property, otherwise);
    }
  }
}
