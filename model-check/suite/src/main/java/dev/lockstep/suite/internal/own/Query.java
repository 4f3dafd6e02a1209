package dev.lockstep.suite.internal.own;

/** The questions that a lock may answer, under the names that the JDK's locks have for them. */
enum Query {
  IS_LOCKED("isLocked", true, true, false),
  IS_WRITE_LOCKED("isWriteLocked", true, false, false),
  IS_READ_LOCKED("isReadLocked", false, true, false),
  READ_LOCK_COUNT("getReadLockCount", false, true, false),
  IS_HELD("isHeldByCurrentThread", true, true, true),
  IS_WRITE_HELD("isWriteLockedByCurrentThread", true, false, true),
  HOLD_COUNT("getHoldCount", true, true, true),
  WRITE_HOLD_COUNT("getWriteHoldCount", true, false, true),
  READ_HOLD_COUNT("getReadHoldCount", false, true, true),
  HAS_QUEUED("hasQueuedThreads", false, false, false),
  QUEUE_LENGTH("getQueueLength", false, false, false);

  final String method;

  // Which holds it counts. One that counts neither is about waiters.
  final boolean ofWriters;
  final boolean ofReaders;
  final boolean ofCallerAlone;

  Query(String method, boolean ofWriters, boolean ofReaders, boolean ofCallerAlone) {
    this.method = method;
    this.ofWriters = ofWriters;
    this.ofReaders = ofReaders;
    this.ofCallerAlone = ofCallerAlone;
  }

  boolean isYesOrNo() {
    return this != READ_LOCK_COUNT
        && this != HOLD_COUNT
        && this != WRITE_HOLD_COUNT
        && this != READ_HOLD_COUNT
        && this != QUEUE_LENGTH;
  }

  String descriptor() {
    return isYesOrNo() ? "()Z" : "()I";
  }
}
