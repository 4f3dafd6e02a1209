package dev.lockstep.locks.internal.scheduler;

import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread's wake-up, kept until that thread takes it. Unlike {@link LockSupport#unpark}, giving
 * it enters the JVM only if the thread is asleep, and each unlock gives it to the first waiter.
 *
 * <p>Every change is a volatile exchange, so a {@link #give} happens before the end of any {@link
 * #take} that uses it up.
 */
public final class Permit {
  private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", int.class);

  private static final int NONE = 0;
  private static final int GIVEN = 1;
  private static final int AWAITED = 2;

  static {
    // A class loader may park, and would use up a wake-up if it ran between the exchange and ours.
    Class<?> unused = LockSupport.class;
    // Linking an access allocates, and this one may first be made long after the others, by a
    // waiter.
    boolean unusedHint = new Permit().isGiven();
  }

  @SuppressWarnings("UnusedVariable") // Reached through STATE.
  private int state;

  /** Ends the current or the next {@link #take} of {@code taker}, the one thread that takes it. */
  public void give(Thread taker) {
    if ((int) STATE.getAndSet(this, GIVEN) == AWAITED) {
      LockSupport.unpark(taker);
    }
  }

  /** A hint that {@link #take} would not sleep. It orders nothing. */
  public boolean isGiven() {
    return (int) STATE.getOpaque(this) == GIVEN;
  }

  /** Sleeps until the permit is given, until an interrupt or the deadline, or for no reason. */
  public void take(@Nullable Object blocker, boolean timed, long deadline) {
    if ((int) STATE.getAndSet(this, AWAITED) != GIVEN) {
      if (timed) {
        LockSupport.parkNanos(blocker, deadline - System.nanoTime());
      } else {
        LockSupport.park(blocker);
      }
    }
    int unused = (int) STATE.getAndSet(this, NONE);
  }
}
