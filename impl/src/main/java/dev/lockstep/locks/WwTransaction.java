package dev.lockstep.locks;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the body of {@link WwClass#run} or {@link WwClass#call} takes its locks with. */
public final class WwTransaction {
  /** Leaves the body. It is no error, so it has no stack trace. */
  private static final class BackOff extends RuntimeException {
    private static final long serialVersionUID = 1;

    BackOff() {
      super("the transaction has to back off; let this pass", null, false, false);
    }
  }

  private record Held(WwMutex lock, @Nullable Held earlier) {}

  private final WwContext context;
  private @Nullable Held held;

  /** The lock at which this run of the body has had to back off. */
  private @Nullable WwMutex contended;

  WwTransaction(WwContext context) {
    this.context = context;
  }

  /**
   * Takes a lock until the transaction ends, unless it has it already. The body must not unlock it.
   * To back off, this method throws an unchecked exception, which the body must not swallow.
   *
   * @throws IllegalArgumentException if the lock is of another class
   * @throws IllegalStateException if the transaction has ended, or is another thread's
   */
  public void lock(WwMutex lock) {
    Held longer = new Held(lock, held);
    WwMutex.Result result = lock.lock(context);
    if (result == WwMutex.Result.BACK_OFF) {
      contended = lock;
      throw new BackOff();
    }
    if (result == WwMutex.Result.TAKEN) {
      held = longer;
    }
  }

  /** A run that had to back off is repeated, however it has ended. */
  <T extends @Nullable Object> T complete(Function<WwTransaction, T> body) {
    while (true) {
      try {
        T result = body.apply(this);
        if (contended == null) {
          return result;
        }
      } catch (RuntimeException e) {
        if (contended == null) {
          throw e;
        }
      } finally {
        unlockAll();
      }
      // With no other lock it cannot back off. To wait here keeps it from meeting the same holder.
      WwMutex first = Objects.requireNonNull(contended);
      contended = null;
      lock(first);
    }
  }

  private void unlockAll() {
    for (Held each = held; each != null; each = each.earlier) {
      held = each.earlier;
      each.lock.unlock();
    }
  }
}
