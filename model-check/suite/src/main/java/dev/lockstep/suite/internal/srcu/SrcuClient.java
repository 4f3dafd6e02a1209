package dev.lockstep.suite.internal.srcu;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Srcu;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Each task reads, synchronizes or queues a callback, with the books of {@code GracePeriods}. An
 * updater withdraws some plain data if it can, and writes to it after the grace period.
 */
class SrcuClient implements Workload {
  static final class Books {
    @Unwatched boolean reads;
    @Unwatched boolean waiting;

    /** A bit for each task. */
    @Unwatched int awaited;
  }

  /** The task that finds no worker runs it. */
  final Srcu srcu = new Srcu(Runnable::run);

  private final Books[] books = new Books[Steps.tasks()];
  private final AtomicBoolean published = new AtomicBoolean(true);

  /** Its value never matters, but its races do. */
  int data;

  SrcuClient() {
    SchedulerModel.setUp();
    Arrays.setAll(books, task -> new Books());
  }

  /** The first task updates, and the others read. */
  static final class OneUpdater extends SrcuClient {
    @Override
    boolean reads(int task) {
      return task > 0;
    }
  }

  /** Under weak memory the books say little, and the data says all. */
  static final class Reclaiming extends SrcuClient {
    @Override
    boolean usesData() {
      return true;
    }
  }

  boolean reads(int task) {
    return Steps.choose(2) == 0;
  }

  boolean usesData() {
    return false;
  }

  @Override
  public final void run(int task) {
    while (true) {
      Steps.idle();
      if (reads(task)) {
        read(task);
      } else {
        update(books[task]);
      }
    }
  }

  private void read(int task) {
    Steps.enter("read lock");
    int index = srcu.readLock();
    Steps.enter("reading");
    books[task].reads = true;
    if (usesData() && published.getAcquire()) {
      int unused = data;
    }
    Steps.pause("end of read section");
    Steps.enter("read unlock");
    books[task].reads = false;
    for (Books each : books) {
      each.awaited &= ~(1 << task);
    }
    srcu.readUnlock(index);
  }

  private void update(Books mine) {
    boolean withdrew = usesData() && published.compareAndExchangeAcquire(true, false);
    Steps.await(!mine.waiting);
    mine.waiting = true;
    for (int task = 0; task < books.length; task++) {
      mine.awaited |= books[task].reads ? 1 << task : 0;
    }
    if (Steps.choose(2) == 0) {
      Steps.enter("synchronize");
      srcu.synchronize();
      endPeriod(mine, withdrew);
    } else {
      Steps.enter("call");
      srcu.call(new Callback(mine, withdrew));
    }
  }

  private final class Callback implements Runnable {
    private final Books updater;
    private final boolean withdrew;

    Callback(Books updater, boolean withdrew) {
      this.updater = updater;
      this.withdrew = withdrew;
    }

    @Override
    public void run() {
      Steps.pause("a callback runs");
      endPeriod(updater, withdrew);
    }
  }

  private void endPeriod(Books updater, boolean withdrew) {
    if (withdrew) {
      data = 0;
      published.setRelease(true);
    }
    updater.waiting = false;
  }
}
