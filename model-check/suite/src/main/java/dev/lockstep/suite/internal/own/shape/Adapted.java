package dev.lockstep.suite.internal.own.shape;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * One side of a lock of another shape. A class that {@link Adapters} writes overrides the methods
 * that the lock has.
 */
@SuppressWarnings("DoNotCallSuggester") // They are the ones that it lacks.
public abstract class Adapted implements Lock {
  /** What a call that has locked has returned, on top of those of the task's earlier calls. */
  private record Token(long number, @Nullable Object object, @Nullable Token earlier) {}

  private static final class Tokens {
    @Unwatched @Nullable Token latest;
  }

  /** The user's lock. */
  protected final Object target;

  private final Tokens[] tokens = new Tokens[Steps.tasks()];

  protected Adapted(Object target) {
    this.target = target;
    for (int task = 0; task < tokens.length; task++) {
      tokens[task] = new Tokens();
    }
  }

  protected final void keep(long number, @Nullable Object object) {
    Tokens own = tokens[Steps.task()];
    own.latest = new Token(number, object, own.latest);
  }

  private Token take() {
    Tokens own = tokens[Steps.task()];
    Token token = requireNonNull(own.latest);
    own.latest = token.earlier;
    return token;
  }

  protected final long takeNumber() {
    return take().number;
  }

  protected final @Nullable Object takeObject() {
    return take().object;
  }

  @Override
  public void lock() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void lockInterruptibly() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean tryLock() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }

  /** Two sides as one lock. */
  public record Both(Lock writeLock, Lock readLock) implements ReadWriteLock {}
}
