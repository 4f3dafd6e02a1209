package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.explorer.internal.search.Watch;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The time limit of a command, its way to be stopped, and its reports of progress. */
public final class Control implements Watch {
  /** Hears what is being done and how many states that has seen, many times a second. */
  public interface Listener {
    void progress(String what, long states);
  }

  static final String HEAP_IS_FULL = "the heap is full";

  private static final int TICKS_PER_LOOK = 128;
  private static final long NANOS_PER_LOOK = 10_000_000;

  private final long start = System.nanoTime();
  private final @Nullable Control parent;
  private final Duration timeout;
  private final Listener listener;
  private volatile @Nullable String stopReason;
  private String context = "";
  private String what = "";
  private int ticks;
  private volatile long lookedAt = start;

  /** Stands for the command. Its scenarios of one size share their specs. */
  final Object command;

  /** Those that each search begins with. */
  final Reductions reductions;

  public Control() {
    this(Duration.ofSeconds(Long.MAX_VALUE), (what, states) -> {});
  }

  public Control(Duration timeout, Listener listener) {
    this(timeout, listener, Reductions.ALL);
  }

  public Control(Duration timeout, Listener listener, Reductions reductions) {
    this(null, timeout, listener, reductions);
  }

  private Control(
      @Nullable Control parent, Duration timeout, Listener listener, Reductions reductions) {
    this.parent = parent;
    command = parent == null ? new Object() : parent.command;
    this.reductions = reductions;
    this.timeout = timeout;
    this.listener = listener;
  }

  /**
   * Returns one for a job on another thread. It stops when this one does, and reports only while it
   * is {@code shown}.
   */
  Control forJob(BooleanSupplier shown) {
    return new Control(
        this,
        Duration.ofSeconds(Long.MAX_VALUE),
        (activity, states) -> {
          if (shown.getAsBoolean()) {
            report(activity, states);
          }
        },
        reductions);
  }

  private synchronized void report(String activity, long states) {
    listener.progress(context + activity, states);
  }

  /** Ends the search in progress and all later ones. Any thread may call it. */
  public void stop(String reason) {
    stopReason = reason;
  }

  /** Returns why no more work is to be done, if so. */
  public Optional<String> stopReason() {
    if (stopReason == null && Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) >= 0) {
      stopReason = "the time limit was reached";
    }
    return stopReason == null && parent != null
        ? parent.stopReason()
        : Optional.ofNullable(stopReason);
  }

  /** Puts some words before all later reports of progress. */
  synchronized void within(String words) {
    context = words;
  }

  public synchronized void begin(String activity) {
    what = context + activity;
    look(0);
  }

  @Override
  public void tick(long states) {
    if (++ticks % TICKS_PER_LOOK == 0) {
      lookIfDue(states);
    }
  }

  @Override
  public Watch fork() {
    return new Watch() {
      private int count;

      @Override
      public void tick(long states) {
        if (++count % TICKS_PER_LOOK == 0) {
          lookIfDue(states);
        }
      }

      @Override
      public Watch fork() {
        return Control.this.fork();
      }
    };
  }

  private void lookIfDue(long states) {
    if (stopReason != null || System.nanoTime() - lookedAt > NANOS_PER_LOOK) {
      look(states);
    }
  }

  /** As {@link #tick}, for callers that come by rarely. */
  synchronized void look(long states) {
    Optional<String> reason = stopReason();
    if (reason.isPresent()) {
      throw new LimitException(reason.get());
    }
    if (HeapGauge.isFull()) {
      throw new LimitException(HEAP_IS_FULL);
    }
    listener.progress(what, states);
    lookedAt = System.nanoTime();
  }
}
