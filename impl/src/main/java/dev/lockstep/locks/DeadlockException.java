package dev.lockstep.locks;

import dev.lockstep.locks.internal.rt_mutex.WaitChain;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A wait was refused, since it could never have ended: the lock's owner waits for a lock whose
 * owner waits, and so on, up to a lock that the caller holds. A chain of more than 1,024 waiting
 * owners is refused too. A thread that only waits behind a cycle of others is not refused.
 *
 * <p>The caller does not get the lock and keeps those that it had, and every lock stays usable.
 */
public final class DeadlockException extends IllegalMonitorStateException {
  private static final long serialVersionUID = 1;

  /** Null in a copy that has been serialised, which keeps the message alone. */
  private final transient @Nullable WaitChain chain;

  private @Nullable String message;

  DeadlockException(WaitChain chain) {
    this.chain = chain;
  }

  /** Returns the locks of the chain. The first is the one that was asked for. */
  public List<Object> locks() {
    return column((lock, owner) -> lock);
  }

  /**
   * Returns the owner of each of the {@link #locks}. Each but the last waited for the next lock.
   */
  public List<Thread> owners() {
    return column((lock, owner) -> owner);
  }

  private <T> List<T> column(BiFunction<Object, Thread, T> pick) {
    Deque<T> column = new ArrayDeque<>();
    if (chain != null) {
      chain.forEachBackwards((lock, owner) -> column.addFirst(pick.apply(lock, owner)));
    }
    return List.copyOf(column);
  }

  /** Names each lock and thread of the cycle. */
  @Override
  public @Nullable String getMessage() {
    if (message == null && chain != null) {
      message = describe(chain);
    }
    return message;
  }

  private String describe(WaitChain links) {
    List<Object> locks = locks();
    if (!links.isCycle()) {
      return "more than " + (locks.size() - 1) + " owners wait in a chain behind " + locks.get(0);
    }
    List<String> waits = column((lock, owner) -> lock + ", held by \"" + owner.getName() + "\"");
    return "deadlock: asked for "
        + String.join(", which waits for ", waits)
        + ", which waits for "
        + links.lastAwaited();
  }

  private void writeObject(java.io.ObjectOutputStream out) throws IOException {
    message = getMessage();
    out.defaultWriteObject();
  }
}
