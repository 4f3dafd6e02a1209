package dev.lockstep.torture.internal;

import static java.util.Objects.requireNonNull;

import dev.lockstep.locks.ThreadPriority;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One thread that takes the locks in every way there is. */
final class Torturer implements Runnable {
  static final int PRIORITIES = 5;
  private static final int MAX_TIMEOUT_NANOS = 200_000;

  /** A call in progress. */
  record Wait(Victim victim, long since) {}

  final Thread thread;
  final boolean reads;

  // Only this thread writes these.
  final AtomicLong acquired = new AtomicLong();
  final AtomicLong gaveUp = new AtomicLong();
  final AtomicLong longestWait = new AtomicLong();
  final AtomicReference<@Nullable Wait> waiting = new AtomicReference<>();

  /** A bit for each victim that it holds. */
  final AtomicLong holding = new AtomicLong();

  volatile @Nullable ThreadPriority priority;

  private final Torture torture;
  private final Settings settings;
  private final SplittableRandom random = new SplittableRandom();

  Torturer(Torture torture, String name, boolean reads) {
    this.torture = torture;
    this.reads = reads;
    settings = torture.settings;
    thread = new Thread(this, name);
    // A thread that hangs must not keep the report from getting out.
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (ended, e) -> torture.fail("NoUncaughtException", name + " has thrown " + e));
  }

  @Override
  public void run() {
    priority = ThreadPriority.current();
    while (!torture.isOver()) {
      if (torture.resting) {
        LockSupport.parkNanos(1_000_000);
      } else {
        round(0);
      }
    }
  }

  /** Takes one of the locks from this one on, and under it perhaps a later one. */
  private void round(int first) {
    int index = random.nextInt(first, torture.victims.size());
    Victim victim = torture.victims.get(index);
    Lock lock = reads ? requireNonNull(victim.readLock) : victim.writeLock;
    if (!acquire(victim, lock)) {
      gaveUp.setOpaque(gaveUp.getPlain() + 1);
      return;
    }
    try {
      acquired.setOpaque(acquired.getPlain() + 1);
      holding.setOpaque(holding.getPlain() | 1L << index);
      victim
          .enter(reads)
          .ifPresent(
              other ->
                  torture.fail(
                      "Exclusion",
                      thread.getName()
                          + " has got "
                          + victim.name
                          + " while "
                          + other
                          + " holds it"));
      hold();
      if (index + 1 < torture.victims.size() && random.nextBoolean()) {
        round(index + 1);
      }
      victim.leave(reads);
      holding.setOpaque(holding.getPlain() & ~(1L << index));
    } finally {
      lock.unlock();
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
  private boolean acquire(Victim victim, Lock lock) {
    long start = System.nanoTime();
    waiting.setRelease(new Wait(victim, start));
    try {
      int way = random.nextInt(8);
      if (way == 0) {
        return lock.tryLock();
      }
      if (way == 1 && settings.timeouts()) {
        return timed(victim, lock, start);
      }
      if (way == 2) {
        lock.lockInterruptibly();
      } else {
        lock.lock();
      }
      return true;
    } catch (InterruptedException e) {
      if (!settings.interrupts()) {
        torture.fail("RefinesContract", thread.getName() + " was interrupted by nobody");
      }
      return false;
    } finally {
      waiting.setRelease(null);
      longestWait.setOpaque(Math.max(longestWait.getPlain(), System.nanoTime() - start));
    }
  }

  private boolean timed(Victim victim, Lock lock, long start) throws InterruptedException {
    long nanos = random.nextInt(MAX_TIMEOUT_NANOS);
    boolean taken = lock.tryLock(nanos, TimeUnit.NANOSECONDS);
    if (!taken && System.nanoTime() - start < nanos) {
      torture.fail("RefinesContract", thread.getName() + " timed out too early on " + victim.name);
    }
    return taken;
  }

  /** Most holds are as short as can be, some spin, and a few sleep. */
  private void hold() {
    int kind = random.nextInt(1024);
    long nanos = random.nextLong(settings.hold().toNanos() + 1);
    if (kind == 0) {
      LockSupport.parkNanos(nanos);
    } else if (kind < 16) {
      for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
        Thread.onSpinWait();
      }
    }
  }
}
