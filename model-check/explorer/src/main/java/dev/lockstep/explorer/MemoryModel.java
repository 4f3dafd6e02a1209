package dev.lockstep.explorer;

/** What a task may see of the writes of others. */
public enum MemoryModel {
  /** Sequential consistency: every read sees the latest write. */
  SC,

  /**
   * Java's access modes and fences, with the meaning that C++20 gives their counterparts. A read
   * may see an old write, and a write may land before one that came earlier. There is no load
   * buffering: no write is seen before the earlier reads of its task are done.
   */
  WEAK
}
