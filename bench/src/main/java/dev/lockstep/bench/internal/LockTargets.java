package dev.lockstep.bench.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The ratios that the project aims at. */
record LockTargets(LockResults results) {
  private static final String UNFAIR = "ReentrantLock";
  private static final String FAIR = "ReentrantLock fair";
  private static final String SHARED = "ReentrantReadWriteLock";

  List<Ratio> ratios() {
    List<Ratio> all = new ArrayList<>();
    for (String lock : List.of("QSpinLock", "Mutex", "RtMutex", "PiMutex")) {
      all.add(speed("uncontended", "bareWrite", lock, UNFAIR, 1, LockResults.SHORT, 1));
      double bytes = results.speed("bareWrite", lock, 1, LockResults.SHORT).bytes();
      all.add(
          new Ratio(
              lock + " allocates nothing, uncontended",
              bytes < 1 ? 1 : 0,
              1,
              String.format(Locale.ROOT, "%.1f bytes a round", bytes)));
    }
    all.add(
        speed("uncontended write", "bareWrite", "RwSemaphore", SHARED, 1, LockResults.SHORT, 1));
    all.add(speed("uncontended read", "bareRead", "RwSemaphore", SHARED, 1, LockResults.SHORT, 1));
    for (int section : List.of(LockResults.SHORT, LockResults.LONG)) {
      List.of(2, 8, 64)
          .forEach(
              threads -> all.add(contended("exclusive", "Mutex", UNFAIR, threads, section, 1)));
      all.add(contended("exclusive", "Mutex", FAIR, 8, section, 10));
      List.of(2, 8)
          .forEach(
              threads ->
                  all.add(contended("mostlyReads", "RwSemaphore", SHARED, threads, section, 1.2)));
      for (String lock : List.of("Mutex", "RwSemaphore", "RtMutex", "PiMutex")) {
        (lock.equals("Mutex") ? List.of(64) : List.of(8, 64))
            .forEach(threads -> all.add(contended("exclusive", lock, FAIR, threads, section, 1)));
      }
    }
    for (Pairing each : Pairing.all()) {
      all.add(
          speed(
              each.words(),
              each.load(),
              each.lock(),
              each.peer(),
              each.threads(),
              each.section(),
              1));
    }
    double ours = results.tail("Mutex").percentile();
    double theirs = results.tail(UNFAIR).percentile();
    all.add(
        new Ratio(
            UNFAIR + " / Mutex, 99.99th percentile, 8 threads",
            theirs / ours,
            1,
            String.format(Locale.ROOT, "%.0f against %.0f us", theirs, ours)));
    return all;
  }

  private Ratio contended(
      String load, String lock, String rival, int threads, int section, double target) {
    return speed(
        (load.equals("mostlyReads") ? "90% reads, " : "")
            + threads
            + " threads, "
            + (section == LockResults.SHORT ? "short" : "long"),
        load,
        lock,
        rival,
        threads,
        section,
        target);
  }

  private Ratio speed(
      String words,
      String load,
      String lock,
      String rival,
      int threads,
      int section,
      double target) {
    double ours = results.speed(load, lock, threads, section).perMicrosecond();
    double theirs = results.speed(load, rival, threads, section).perMicrosecond();
    return new Ratio(
        lock + " / " + rival + ", " + words,
        ours / theirs,
        target,
        String.format(Locale.ROOT, "%.2f against %.2f rounds a us", ours, theirs));
  }
}
