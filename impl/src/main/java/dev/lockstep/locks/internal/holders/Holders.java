package dev.lockstep.locks.internal.holders;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.rwsem.Holds;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Who holds one read-write lock, so that misuse can be refused and a reader can read again. Each
 * method speaks of the calling thread, which adds itself after taking the lock and removes itself
 * before releasing it.
 *
 * <p>The writer, and a reader that found the lock free, are noted here. Other readers note the lock
 * in their {@link Holds}, which costs a look-up. No ordering is needed: a thread finds itself in a
 * field only through its own latest write, and the lock orders those who write to one.
 */
public final class Holders {
  private static final VarHandle WRITER =
      Handles.field(MethodHandles.lookup(), "writer", Thread.class);
  private static final VarHandle FIRST_READER =
      Handles.field(MethodHandles.lookup(), "firstReader", Thread.class);

  private final long key = Holds.newKey();

  @SuppressWarnings("UnusedVariable") // Reached through WRITER.
  private @Nullable Thread writer;

  @SuppressWarnings("UnusedVariable") // Reached through FIRST_READER.
  private @Nullable Thread firstReader;

  public boolean isWriter() {
    return (Thread) WRITER.getOpaque(this) == Thread.currentThread();
  }

  public boolean isReader() {
    return isFirstReader() || Holds.current().has(key);
  }

  /** For a call that is about to wait for the write lock. */
  public void refuseHolder() {
    if (isWriter() || isReader()) {
      throw new IllegalMonitorStateException("this thread already holds the lock");
    }
  }

  /** For a call that is about to wait for the read lock. */
  public void refuseWriter() {
    if (isWriter()) {
      throw new IllegalMonitorStateException("this thread holds the write lock");
    }
  }

  public void addWriter() {
    WRITER.setOpaque(this, Thread.currentThread());
  }

  public void removeWriter() {
    if (!isWriter()) {
      throw new IllegalMonitorStateException("this thread does not hold the write lock");
    }
    WRITER.setOpaque(this, (Thread) null);
  }

  /** {@code first} says that no other reader held the lock when this one took it. */
  public void addReader(boolean first) {
    if (first) {
      FIRST_READER.setOpaque(this, Thread.currentThread());
    } else {
      Holds.current().add(key);
    }
  }

  public void removeReader() {
    if (isFirstReader()) {
      FIRST_READER.setOpaque(this, (Thread) null);
    } else {
      boolean unused = Holds.endReading(key);
    }
  }

  private boolean isFirstReader() {
    return (Thread) FIRST_READER.getOpaque(this) == Thread.currentThread();
  }
}
