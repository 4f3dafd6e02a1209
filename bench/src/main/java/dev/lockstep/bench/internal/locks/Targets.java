package dev.lockstep.bench.internal.locks;

import java.util.ArrayList;
import java.util.List;

/** The ratios that the project aims at. */
final class Targets {
  static final String UNFAIR = "ReentrantLock";
  static final String FAIR = "ReentrantLock fair";
  static final String WRITING = "writing";
  private static final String SHARED = "ReentrantReadWriteLock";
  private static final String STAMPED = "StampedLock";
  private static final String PERMITS = "Semaphore fair";
  private static final String READING = "reading";
  private static final String MOSTLY = "mostlyReading";
  private static final List<Integer> SECTIONS = List.of(Pairing.SHORT, Pairing.LONG);

  private final List<Match> all = new ArrayList<>();
  private Part part = Part.UNCONTENDED;

  private Targets() {}

  static List<Match> all() {
    Targets targets = new Targets();
    targets.uncontended();
    targets.mutex();
    targets.rwsem();
    targets.readers();
    targets.crowded();
    targets.others();
    targets.all.addAll(LockdepRace.all());
    return targets.all;
  }

  private void uncontended() {
    // Both sides are the same, so this shows how far the method itself is off.
    all.add(new Pairing(part, "control", WRITING, UNFAIR, UNFAIR, 1, Pairing.BARE, 0.9));
    for (String lock :
        List.of(
            "QSpinLock", "Mutex", "RtMutex", "PiMutex", "RtSpinLock", "BitSpinLock", "WwMutex")) {
      alone("", WRITING, lock, UNFAIR);
    }
    for (String lock :
        List.of(
            "RwSemaphore",
            "XaddRwSemaphore",
            "QRwLock",
            "RtRwSemaphore",
            "RtRwLock",
            "PerCpuRwSemaphore")) {
      alone(" write", WRITING, lock, SHARED);
      alone(" read", READING, lock, SHARED);
    }
    alone(" read", "readSection", "Srcu", SHARED);
    alone(" write", WRITING, "SeqLock", STAMPED);
    alone(" read", "optimisticRead", "SeqLock", STAMPED);
    alone("", "permit", "CountingSemaphore", PERMITS);
    alone(", two locks", "twoLocks", "WwMutex", UNFAIR);
  }

  private void mutex() {
    part = Part.MUTEX;
    for (int section : SECTIONS) {
      for (int threads : List.of(2, 8, 64)) {
        among(threads, section, "", WRITING, "Mutex", UNFAIR, 1);
        among(threads, section, "99.99th percentile, ", Pairing.WAITING, "Mutex", UNFAIR, 1);
      }
      among(8, section, "", WRITING, "Mutex", FAIR, 10);
    }
  }

  private void rwsem() {
    part = Part.RWSEM;
    for (int section : SECTIONS) {
      for (int threads : List.of(2, 8)) {
        among(threads, section, "90% reads, ", MOSTLY, "RwSemaphore", SHARED, 1.2);
      }
    }
  }

  private void readers() {
    part = Part.READERS;
    int cores = Math.max(2, Runtime.getRuntime().availableProcessors());
    among(cores, Pairing.BARE, "readers only, ", READING, "PerCpuRwSemaphore", SHARED, 3);
    among(cores, Pairing.BARE, "readers only, ", "readSection", "Srcu", SHARED, 3);
    among(cores, Pairing.BARE, "readers only, ", "optimisticRead", "SeqLock", STAMPED, 1);
  }

  /** Sleeping locks with more threads than cores. */
  private void crowded() {
    part = Part.CROWDED;
    for (int section : SECTIONS) {
      among(64, section, "", WRITING, "Mutex", FAIR, 1);
      for (String lock : List.of("RwSemaphore", "RtMutex", "PiMutex")) {
        among(8, section, "", WRITING, lock, FAIR, 1);
        among(64, section, "", WRITING, lock, FAIR, 1);
      }
    }
    for (String lock :
        List.of(
            "WwMutex",
            "XaddRwSemaphore",
            "RtSpinLock",
            "RtRwSemaphore",
            "RtRwLock",
            "PerCpuRwSemaphore")) {
      among(8, Pairing.SHORT, "", WRITING, lock, FAIR, 1);
      among(64, Pairing.LONG, "", WRITING, lock, FAIR, 1);
    }
    among(8, Pairing.SHORT, "", "permit", "CountingSemaphore", PERMITS, 1);
    among(64, Pairing.LONG, "", "permit", "CountingSemaphore", PERMITS, 1);
  }

  private void others() {
    part = Part.OTHERS;
    among(2, Pairing.SHORT, "", "permit", "CountingSemaphore", PERMITS, 1);
    for (int threads : List.of(2, 8)) {
      among(threads, Pairing.SHORT, "90% reads, ", "mostlyOptimistic", "SeqLock", STAMPED, 1);
      among(threads, Pairing.SHORT, "two locks, ", "twoLocks", "WwMutex", UNFAIR, 1);
      among(threads, Pairing.SHORT, "", WRITING, "BitSpinLock", UNFAIR, 1);
      among(threads, Pairing.SHORT, "90% reads, ", MOSTLY, "QRwLock", SHARED, 1);
      among(threads, Pairing.SHORT, "90% reads, ", MOSTLY, "XaddRwSemaphore", SHARED, 1);
    }
  }

  private void alone(String words, String load, String lock, String peer) {
    all.add(new Pairing(part, "uncontended" + words, load, lock, peer, 1, Pairing.BARE, 1));
  }

  private void among(
      int threads,
      int section,
      String words,
      String load,
      String lock,
      String peer,
      double target) {
    String length = section == Pairing.BARE ? "" : section == Pairing.SHORT ? ", short" : ", long";
    all.add(
        new Pairing(
            part,
            words + threads + " threads" + length,
            load,
            lock,
            peer,
            threads,
            section,
            target));
  }
}
