package dev.lockstep.bench.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * One of our locks and its peer in the JDK, under one load. The target is the peer's throughput.
 *
 * @param words what the load is, for the name of the ratio
 */
record Pairing(String words, String load, String lock, String peer, int threads, int section) {
  private static final String UNFAIR = "ReentrantLock";
  private static final String SHARED = "ReentrantReadWriteLock";

  static List<Pairing> all() {
    List<Pairing> all = new ArrayList<>();
    all.add(alone("uncontended", "permit", "CountingSemaphore", "Semaphore fair", 0));
    all.add(alone("uncontended read", "optimisticRead", "SeqLock", "StampedLock", 0));
    all.add(alone("uncontended, two locks", "twoLocks", "WwMutex", UNFAIR, 0));
    for (String lock : List.of("BitSpinLock", "WwMutex")) {
      all.add(alone("uncontended", "bareWrite", lock, UNFAIR, LockResults.SHORT));
    }
    for (String lock : List.of("QRwLock", "XaddRwSemaphore")) {
      all.add(alone("uncontended write", "bareWrite", lock, SHARED, LockResults.SHORT));
      all.add(alone("uncontended read", "bareRead", lock, SHARED, LockResults.SHORT));
    }
    for (int threads : List.of(2, 8)) {
      all.add(among(threads, "", "permit", "CountingSemaphore", "Semaphore fair"));
      all.add(among(threads, "90% reads, ", "mostlyOptimistic", "SeqLock", "StampedLock"));
      all.add(among(threads, "two locks, ", "twoLocks", "WwMutex", UNFAIR));
      all.add(among(threads, "", "exclusive", "BitSpinLock", UNFAIR));
      all.add(among(threads, "90% reads, ", "mostlyReads", "QRwLock", SHARED));
      all.add(among(threads, "90% reads, ", "mostlyReads", "XaddRwSemaphore", SHARED));
    }
    return all;
  }

  private static Pairing alone(String words, String load, String lock, String peer, int section) {
    return new Pairing(words, load, lock, peer, 1, section);
  }

  private static Pairing among(int threads, String words, String load, String lock, String peer) {
    return new Pairing(
        words + threads + " threads, short", load, lock, peer, threads, LockResults.SHORT);
  }
}
