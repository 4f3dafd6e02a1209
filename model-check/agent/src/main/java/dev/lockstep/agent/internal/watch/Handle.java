package dev.lockstep.agent.internal.watch;

import dev.lockstep.locks.internal.lockdep.Chain;
import dev.lockstep.locks.internal.lockdep.Mode;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Leads from an object of the program to the record of its lock, and does not keep it alive. */
final class Handle extends HandleTable.Entry {
  /** How many locks have been given a name after their first use. */
  static final AtomicInteger RENAMINGS = new AtomicInteger();

  final Watched lock;

  /** The side that the object is, or null for a whole lock. */
  final @Nullable Mode mode;

  /** How a call of the object holds the lock. */
  final Mode side;

  /** That of {@link #lock}, one load nearer. */
  final long id;

  /** The first chain in which it was taken plainly, for the fast path. */
  private volatile @Nullable Chain chain;

  /** What {@link #RENAMINGS} was then. Any renaming may have been this lock's. */
  private volatile int renamings;

  Handle(Object object, Watched lock, @Nullable Mode mode) {
    super(object);
    this.lock = lock;
    id = lock.id;
    this.mode = mode;
    side = mode == null ? Mode.WRITE : mode;
  }

  @Nullable Chain chain() {
    return renamings == RENAMINGS.get() ? chain : null;
  }

  void remember(@Nullable Chain first, int renamingsBefore) {
    chain = first;
    renamings = renamingsBefore;
  }
}
