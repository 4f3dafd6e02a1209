package dev.lockstep.torture.internal;

import static java.util.Objects.requireNonNull;

import dev.lockstep.locks.SeqLock;
import dev.lockstep.locks.ThreadPriority;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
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
        anyRound(torture.victims.get(random.nextInt(torture.victims.size())));
      }
    }
  }

  private void anyRound(Victim any) {
    if (reads && any.sequence != null) {
      readLocklessly(any, any.sequence);
    } else if (any.family != null && random.nextInt(4) > 0) {
      transact(any.family);
    } else {
      round(0);
    }
  }

  private void readLocklessly(Victim victim, SeqLock lock) {
    long start = beginWait(victim);
    boolean torn =
        random.nextBoolean() ? lock.read(victim::isTorn) : lock.readOrLock(victim::isTorn);
    endWait(start);
    acquired.setOpaque(acquired.getPlain() + 1);
    if (torn) {
      torture.fail("NoTornRead", thread.getName() + " has accepted a torn read of " + victim.name);
    }
  }

  /** Takes some of the locks, in any order. */
  private void transact(WwClass family) {
    int count = torture.victims.size();
    int[] wanted = random.ints(count, 0, count).distinct().toArray();
    family.run(
        transaction -> {
          for (int index : wanted) {
            Victim victim = torture.victims.get(index);
            long start = beginWait(victim);
            try {
              transaction.lock((WwMutex) victim.writeLock);
            } finally {
              endWait(start);
            }
          }
          IntStream.of(wanted).forEach(this::enter);
          hold();
          IntStream.of(wanted).forEach(this::leave);
        });
  }

  /** Takes one of the locks from this one on, and under it perhaps a later one. */
  private void round(int first) {
    int index = random.nextInt(first, torture.victims.size());
    Victim victim = torture.victims.get(index);
    Lock lock = reads ? requireNonNull(victim.readLock).get() : victim.writeLock;
    if (!acquire(victim, lock)) {
      gaveUp.setOpaque(gaveUp.getPlain() + 1);
      return;
    }
    try {
      enter(index);
      hold();
      // Outside a transaction, a wound/wait mutex has to be the only lock.
      if (victim.family == null && index + 1 < torture.victims.size() && random.nextBoolean()) {
        round(index + 1);
      }
      leave(index);
    } finally {
      lock.unlock();
    }
  }

  private void enter(int index) {
    Victim victim = torture.victims.get(index);
    acquired.setOpaque(acquired.getPlain() + 1);
    holding.setOpaque(holding.getPlain() | 1L << index);
    victim
        .enter(reads)
        .map(
            other -> thread.getName() + " has got " + victim.name + " while " + other + " holds it")
        .ifPresent(words -> torture.fail("Exclusion", words));
  }

  private void leave(int index) {
    torture.victims.get(index).leave(reads);
    holding.setOpaque(holding.getPlain() & ~(1L << index));
  }

  private long beginWait(Victim victim) {
    long start = System.nanoTime();
    waiting.setRelease(new Wait(victim, start));
    return start;
  }

  private void endWait(long start) {
    waiting.setRelease(null);
    longestWait.setOpaque(Math.max(longestWait.getPlain(), System.nanoTime() - start));
  }

  @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
  private boolean acquire(Victim victim, Lock lock) {
    long start = beginWait(victim);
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
      endWait(start);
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
