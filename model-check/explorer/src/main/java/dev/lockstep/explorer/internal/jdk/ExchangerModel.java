package dev.lockstep.explorer.internal.jdk;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@link java.util.concurrent.Exchanger}, whose own code spins on a random number,
 * and so has billions of states.
 */
public class ExchangerModel {
  /** It is guarded by the meeting's monitor. */
  private static final class Offer {
    /** What its thread gives, and once it has been met, what that gets. */
    @Nullable Object item;

    boolean met;

    Offer(@Nullable Object item) {
      this.item = item;
    }
  }

  private final Object meeting = new Object();
  private @Nullable Offer waiting;

  public ExchangerModel() {
    Assumption.EXCHANGER.make();
  }

  public @Nullable Object exchange(@Nullable Object item) throws InterruptedException {
    return meet(item, ThreadModel.UNTIMED).item;
  }

  public @Nullable Object exchange(@Nullable Object item, long time, TimeUnit unit)
      throws InterruptedException, TimeoutException {
    Offer offer = meet(item, Math.max(0, unit.toNanos(time)));
    if (!offer.met) {
      throw new TimeoutException();
    }
    return offer.item;
  }

  private Offer meet(@Nullable Object item, long nanos) throws InterruptedException {
    ThreadModel.throwIfInterrupted();
    Offer own = new Offer(item);
    synchronized (meeting) {
      Offer other = waiting;
      waiting = other == null ? own : null;
      if (other == null) {
        await(own, nanos);
      } else {
        own.item = other.item;
        own.met = true;
        other.item = item;
        other.met = true;
        meeting.notifyAll();
      }
    }
    return own;
  }

  private void await(Offer own, long nanos) throws InterruptedException {
    try {
      while (nanos == ThreadModel.UNTIMED && !own.met) {
        meeting.wait();
      }
      long start = own.met ? 0 : ClockModel.startOfWait();
      for (long left = nanos;
          left > 0 && !own.met;
          left = nanos - (ClockModel.duringWait() - start)) {
        TimeUnit.NANOSECONDS.timedWait(meeting, left);
      }
    } catch (InterruptedException e) {
      if (!own.met) {
        throw e;
      }
      Thread.currentThread().interrupt();
    } finally {
      if (!own.met) {
        waiting = null;
      }
    }
  }
}
