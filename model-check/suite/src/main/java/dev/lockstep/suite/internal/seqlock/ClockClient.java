package dev.lockstep.suite.internal.seqlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.SeqClock;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.suite.internal.SchedulerModel;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Each task reads the clock, changes its rate, or moves the counter on. Its phases and its books
 * are those of {@code MonotonicClock}.
 */
final class ClockClient implements Workload {
  private static final VarHandle COUNTER =
      Handles.field(MethodHandles.lookup(), "counter", long.class);

  private static final class Books {
    @Unwatched long got;

    @SuppressWarnings("UnusedVariable") // The view reads it.
    @Unwatched
    long floor;
  }

  /** Reading it orders nothing. */
  @SuppressWarnings("UnusedVariable") // Reached through COUNTER.
  private long counter;

  private final SeqClock clock = new SeqClock(() -> (long) COUNTER.getOpaque(this), 3);
  private final Books[] books = new Books[Steps.tasks()];
  @Unwatched private long latest;
  @Unwatched private boolean slow;

  ClockClient() {
    SchedulerModel.setUp();
    SchedulerModel.give(Holds::ofTask);
    Arrays.setAll(books, task -> new Books());
  }

  @Override
  public void run(int task) {
    while (true) {
      Steps.idle();
      switch (Steps.choose(3)) {
        case 0 -> read(books[task]);
        case 1 -> changeRate();
        default -> tick();
      }
    }
  }

  private void read(Books mine) {
    mine.floor = Steps.isWeak() ? mine.got : latest;
    Steps.enter("now");
    mine.got = clock.now();
    latest = Steps.isWeak() ? 0 : Math.max(latest, mine.got);
    Steps.enter("got");
    Steps.pause("uses the time");
  }

  /** It is slowed and sped up in turn. */
  private void changeRate() {
    slow = !slow;
    Steps.enter("set rate");
    clock.setRate(slow ? 1 : 3);
  }

  /** It stands for the hardware, so it passes on nothing of what its task has done. */
  private void tick() {
    long unused = (long) COUNTER.getAndAddAcquire(this, 1L);
  }
}
