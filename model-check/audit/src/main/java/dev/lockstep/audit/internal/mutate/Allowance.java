package dev.lockstep.audit.internal.mutate;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.refinement.internal.Control;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Ends a mutant's search that takes too long. A limit on states is not enough: in an endless loop
 * that counts, one state can take as long as thousands do without the fault.
 *
 * <p>Both the time of day and the processor's time have to be spent. So a busy machine does not use
 * it up sooner, and nor does one with many processors.
 */
public final class Allowance implements Control.Listener {
  /** A reading of both clocks. */
  record Time(Duration elapsed, Duration processor) {
    static Time now() {
      Duration elapsed = Duration.ofNanos(System.nanoTime());
      return new Time(elapsed, ProcessHandle.current().info().totalCpuDuration().orElse(elapsed));
    }

    boolean isPast(Time other) {
      return elapsed.compareTo(other.elapsed) > 0 && processor.compareTo(other.processor) > 0;
    }
  }

  private final Control.Listener display;
  private final Supplier<Time> clock;
  private volatile @Nullable Time end;
  private volatile boolean spent;

  /** It passes each report of progress on to {@code display}. */
  public Allowance(Control.Listener display) {
    this(display, Time::now);
  }

  Allowance(Control.Listener display, Supplier<Time> clock) {
    this.display = display;
    this.clock = clock;
  }

  /** Runs a search whose control reports to this listener. */
  <T> T within(Duration time, Supplier<T> search) {
    Time now = clock.get();
    spent = false;
    end = new Time(now.elapsed().plus(time), now.processor().plus(time));
    try {
      return search.get();
    } finally {
      end = null;
    }
  }

  /** Whether it has ended the last search. */
  boolean isSpent() {
    return spent;
  }

  @Override
  public void progress(String what, long states) {
    Time limit = end;
    if (limit != null && clock.get().isPast(limit)) {
      spent = true;
      throw new LimitException("the search takes far longer than with no mutation");
    }
    display.progress(what, states);
  }
}
