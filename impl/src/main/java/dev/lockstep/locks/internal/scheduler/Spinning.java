package dev.lockstep.locks.internal.scheduler;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The {@link Scheduler}'s ways to let time pass without sleeping. They touch no lock. */
@SuppressWarnings("ThreadPriorityCheck") // Yielding is the point: a JVM thread can be preempted.
final class Spinning {
  /** Spins before a waiter assumes that whoever it waits for has been preempted. */
  static final int BUDGET = 128;

  /**
   * The same for a virtual thread: about a tenth of a second. Such a thread keeps its carrier until
   * it yields or blocks, as a task does with preemption off. If it yielded in a spinlock's queue,
   * all that are ready to run would queue behind it.
   */
  private static final int VIRTUAL_BUDGET = 1 << 22;

  /** A yield that takes this long has let another thread run: there are too few processors. */
  private static final long STALL_NANOS = TimeUnit.MICROSECONDS.toNanos(20);

  /** How often a task holds back after a stall. */
  private static final int HOLD_BACKS = 8;

  /** A task holds back for this many yields, and starts none after {@link #HOLD_BACK_NANOS}. */
  private static final int HOLD_BACK_YIELDS = 64;

  private static final long HOLD_BACK_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  /** A task lingers for this many yields, and starts none after {@link #LINGER_NANOS}. */
  private static final int LINGER_YIELDS = 64;

  private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** Pauses in which a holder on another core can end a short section. */
  private static final int MOMENT = 8;

  private static final int SIT_OUT = 1024;

  private static final long SHORTEST_NAP_NANOS = TimeUnit.MICROSECONDS.toNanos(16);

  /** Naps grow to about a millisecond. */
  private static final int NAP_DOUBLINGS = 6;

  /** {@code Thread.isVirtual}, which JDK 17 lacks. */
  private static final MethodHandle IS_VIRTUAL = findIsVirtual();

  private static final Yielding YIELDING = new Yielding(System::nanoTime, Thread::yield);

  private Spinning() {}

  static void pause(int times) {
    for (int i = 0; i < times; i++) {
      Thread.onSpinWait();
    }
  }

  /** See {@link Scheduler#relax}. */
  static int relax(int spins) {
    if (spins < BUDGET || (spins < VIRTUAL_BUDGET && isVirtual())) {
      Thread.onSpinWait();
      return spins + 1;
    }
    long start = System.nanoTime();
    Thread.yield();
    if (System.nanoTime() - start > STALL_NANOS && !isVirtual()) {
      noteStall();
    }
    return spins;
  }

  /** See {@link Scheduler#linger}. */
  static void linger(BooleanSupplier obstacle, WaitMode mode, long deadline) {
    long start = System.nanoTime();
    for (int looks = 0; looks < BUDGET + LINGER_YIELDS; looks++) {
      if (!obstacle.getAsBoolean()
          || System.nanoTime() - start >= LINGER_NANOS
          || Scheduler.mustGiveUp(mode, deadline)) {
        return;
      }
      if (looks < BUDGET) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
  }

  /** See {@link Yielding}. A virtual thread parks as quickly as it yields. */
  static void beforeParking(Permit permit) {
    if (!isVirtual()) {
      YIELDING.watch(permit);
    }
  }

  /** See {@link Scheduler#sitOut}. */
  static void sitOut(BooleanSupplier isFree) {
    pause(MOMENT);
    if (isFree.getAsBoolean()) {
      pause(SIT_OUT);
    }
  }

  /** See {@link Scheduler#nap}. */
  static int nap(int spins) {
    if (spins < BUDGET) {
      Thread.onSpinWait();
      return spins + 1;
    }
    // A thread whose interrupt is set cannot park.
    boolean interrupted = Thread.interrupted();
    LockSupport.parkNanos(SHORTEST_NAP_NANOS << (spins - BUDGET));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return Math.min(spins + 1, BUDGET + NAP_DOUBLINGS);
  }

  private static void noteStall() {
    try {
      Scheduler.current().holdBacks = HOLD_BACKS;
    } catch (OutOfMemoryError ignored) {
      // A pending waiter may have no task yet, and must not throw.
    }
  }

  /** See {@link Scheduler#holdBack}. */
  static void holdBack(Task self) {
    if (self.holdBacks == 0) {
      return;
    }
    self.holdBacks--;
    long start = System.nanoTime();
    for (int i = 0; i < HOLD_BACK_YIELDS && System.nanoTime() - start < HOLD_BACK_NANOS; i++) {
      Thread.yield();
    }
  }

  private static MethodHandle findIsVirtual() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Thread.class, "isVirtual", MethodType.methodType(boolean.class));
    } catch (ReflectiveOperationException e) {
      return MethodHandles.dropArguments(
          MethodHandles.constant(boolean.class, false), 0, Thread.class);
    }
  }

  private static boolean isVirtual() {
    try {
      return (boolean) IS_VIRTUAL.invokeExact(Thread.currentThread());
    } catch (Throwable e) {
      // A waiter in a queue must not throw, and yielding is always safe.
      return false;
    }
  }
}
