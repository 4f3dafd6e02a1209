package dev.lockstep.locks.internal.srcu;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Callbacks that wait for a grace period. One worker at a time takes all that are queued as a
 * batch, waits once for the whole batch, and runs it in order.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the list's lock allocates or throws.
public final class Callbacks {
  private static final class Entry {
    final Runnable callback;
    @Nullable Entry next;

    Entry(Runnable callback) {
      this.callback = callback;
    }
  }

  private final GracePeriods periods;
  private final Executor executor;
  private final Runnable worker = this::work;

  /** Guards the fields below. */
  private final QSpinLock listLock = new QSpinLock();

  private @Nullable Entry first;
  private @Nullable Entry last;

  /** Whether a worker has been asked for, and will look at the list again before it ends. */
  private boolean working;

  public Callbacks(GracePeriods periods, Executor executor) {
    this.periods = periods;
    this.executor = executor;
  }

  /** What the executor throws is passed on. The callback then stays queued. */
  public void add(Runnable callback) {
    if (!enqueue(new Entry(callback))) {
      return;
    }
    try {
      executor.execute(worker);
    } catch (RuntimeException | Error refused) {
      listLock.lock();
      working = false;
      listLock.unlock();
      throw refused;
    }
  }

  /** Returns whether a worker has to be started. */
  private boolean enqueue(Entry entry) {
    listLock.lock();
    if (last == null) {
      first = entry;
    } else {
      last.next = entry;
    }
    last = entry;
    boolean starts = !working;
    working = true;
    listLock.unlock();
    return starts;
  }

  private void work() {
    for (Entry batch = takeBatch(); batch != null; batch = takeBatch()) {
      periods.synchronize();
      for (Entry each = batch; each != null; each = each.next) {
        Scheduler.runCallback(each.callback);
      }
    }
  }

  private @Nullable Entry takeBatch() {
    listLock.lock();
    Entry batch = first;
    first = null;
    last = null;
    working = batch != null;
    listLock.unlock();
    return batch;
  }
}
