package samples;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * What {@link ReentrantReadWriteLock} documents, for the explorer, which would take minutes on the
 * real one. A waiting writer keeps out new readers, unless they only try.
 */
final class SharedModel implements ReadWriteLock {
  @Unwatched private final int[] reads = new int[Steps.tasks()];
  @Unwatched private int allReads;
  @Unwatched private int writes;
  @Unwatched private int writer;
  @Unwatched private int waitingWriters;

  private final Lock readLock = new Side(true);
  private final Lock writeLock = new Side(false);

  @Override
  public Lock readLock() {
    return readLock;
  }

  @Override
  public Lock writeLock() {
    return writeLock;
  }

  private final class Side implements Lock {
    private final boolean isRead;

    Side(boolean isRead) {
      this.isRead = isRead;
    }

    private boolean isFree() {
      return writes > 0 ? writer == Steps.task() : isRead || allReads == 0;
    }

    private void add(int change) {
      if (isRead) {
        allReads += change;
        reads[Steps.task()] += change;
      } else {
        writes += change;
        writer = writes == 0 ? 0 : Steps.task();
      }
    }

    @Override
    public void lock() {
      boolean readsAgain = isRead && reads[Steps.task()] > 0;
      Steps.pause("queue");
      waitingWriters += isRead ? 0 : 1;
      Steps.pause("lock");
      Steps.await(isFree() && (!isRead || readsAgain || writes > 0 || waitingWriters == 0));
      waitingWriters -= isRead ? 0 : 1;
      add(1);
    }

    @Override
    public boolean tryLock() {
      Steps.pause("try");
      boolean taken = isFree();
      if (taken) {
        add(1);
      }
      return taken;
    }

    @Override
    public void unlock() {
      Steps.pause("unlock");
      add(-1);
    }

    @Override
    public void lockInterruptibly() {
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
  }
}
