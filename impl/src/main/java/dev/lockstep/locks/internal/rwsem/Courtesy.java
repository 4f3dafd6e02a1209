package dev.lockstep.locks.internal.rwsem;

import static dev.lockstep.locks.internal.rwsem.CountWord.FLAGS;
import static dev.lockstep.locks.internal.rwsem.CountWord.FREE;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Delays a task for a moment before it enters Linux's algorithm, so that it seldom has to sleep.
 * One sleeper soon brings others, since nobody can run while a reader that was granted the lock
 * wakes.
 *
 * <p>It only reads the semaphore's words, and every delay is bounded. Any task may be slow at these
 * points anyway, so nothing here bears on correctness.
 */
public final class Courtesy {
  private static final VarHandle ASKED =
      Handles.field(MethodHandles.lookup(), "asked", boolean.class);

  private final RwsemWords words;

  /**
   * Whether a writer waits for a gap between readers. Writers race on it, and each clears it last.
   */
  @SuppressWarnings("UnusedVariable") // Reached through ASKED.
  private boolean asked;

  public Courtesy(RwsemWords words) {
    this.words = words;
  }

  /** Lets a writer, and those who wait already, go first. */
  public void beforeReading(WaitMode mode, long deadline) {
    if (keepsReadersOut()) {
      Scheduler.linger(this::keepsReadersOut, writer(), mode, deadline);
    }
  }

  private boolean keepsReadersOut() {
    return isAsked() || CountWord.has(words.count(), FLAGS);
  }

  /** For a writer whose fast path has failed. It has to call {@link #afterSpinning} too. */
  public void beforeSpinning(WaitMode mode, long deadline) {
    Scheduler.sitOut(() -> words.count() == FREE);
    Scheduler.linger(this::keepsWritersOut, writer(), mode, deadline);
  }

  private boolean keepsWritersOut() {
    boolean held = CountWord.isHeld(words.count());
    if (held && !isAsked()) {
      ASKED.setOpaque(this, true);
    }
    return held;
  }

  public void afterSpinning() {
    ASKED.setOpaque(this, false);
  }

  private boolean isAsked() {
    return (boolean) ASKED.getOpaque(this);
  }

  private long writer() {
    return RwsemOwner.writer(words.owner());
  }
}
