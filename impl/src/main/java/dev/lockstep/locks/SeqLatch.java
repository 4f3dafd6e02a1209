package dev.lockstep.locks;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Linux's latch: data in two copies, so that a reader never waits. While a writer changes one copy,
 * readers use the other, even if that writer is stopped halfway.
 *
 * <pre>{@code
 * SeqLatch<Range> range = new SeqLatch<>(new Range(), new Range());
 *
 * range.update(copy -> { copy.from = 10; copy.to = 20; });
 * int length = range.read(copy -> copy.to - copy.from);
 * }</pre>
 *
 * <p>A reader does run again if a writer moves on to its copy, so a stream of writers can keep it
 * retrying. As with {@link SeqLock#read}, its body may see torn data, must change nothing, and must
 * end whatever it reads. Writers exclude each other with a {@link QSpinLock}.
 *
 * <p>The technique is by Mathieu Desnoyers and Peter Zijlstra.
 *
 * @param <T> the type of the copies, which are mutable
 */
public final class SeqLatch<T> extends Sequence {
  private final QSpinLock lock = new QSpinLock();

  /** Readers use the first while the count is even, and the second while it is odd. */
  private final T first;

  private final T second;

  /** Whether an update has begun and not ended. Under {@link #lock}. */
  private boolean unfinished;

  /**
   * Takes two objects with the same contents. From now on only {@link #update} may change them.
   *
   * @throws IllegalArgumentException if they are one object
   */
  public SeqLatch(T first, T second) {
    if (Objects.requireNonNull(first) == Objects.requireNonNull(second)) {
      throw new IllegalArgumentException("a latch needs two separate copies");
    }
    this.first = first;
    this.second = second;
  }

  /**
   * Runs the body on a copy until no writer interferes, and returns that result. A {@link
   * RuntimeException} is dropped too if a writer has interfered, and is otherwise thrown on.
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // It is the body's result.
  public <R extends @Nullable Object> R read(Function<? super T, R> body) {
    Object result;
    do {
      long start = sample();
      result = pass(start, isOdd(start) ? second : first, body);
    } while (result == TORN);
    return (R) result;
  }

  /**
   * Makes a change to each copy in turn. It has to do the same to both. If it throws, readers stay
   * with the copy that is whole, and no further update is accepted.
   *
   * @throws IllegalStateException if an earlier change has thrown
   * @throws IllegalMonitorStateException if it is called from within a change
   */
  public void update(Consumer<? super T> change) {
    Objects.requireNonNull(change);
    lock.lock();
    try {
      if (unfinished) {
        throw new IllegalStateException("an earlier update has failed, so the copies differ");
      }
      unfinished = true;
      steerAwayFrom(first, change);
      steerAwayFrom(second, change);
      unfinished = false;
    } finally {
      lock.unlock();
    }
  }

  /** Publishes the other copy, sends readers there, and changes this one. */
  private void steerAwayFrom(T copy, Consumer<? super T> change) {
    close();
    guard();
    change.accept(copy);
  }
}
