package samples;

import dev.lockstep.explorer.Workload;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Runs a program that is given as numbers, one for each task, on four locks. Each byte of a number
 * is a step, which takes a lock inside those before it.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing here throws.
public final class Generated implements Workload {
  /** The programs, under the explorer. */
  public static final class Given {
    private Given() {}

    static native int first();

    static native int second();

    static native int third();
  }

  /**
   * One step.
   *
   * @param lock 0 for a monitor, 1 for a plain lock, and 2 or 3 for a read-write lock
   * @param handsOver whether the lock before is released once this one is taken
   */
  public record Step(int lock, boolean reads, boolean tries, boolean handsOver) {
    public int code() {
      return 32 | lock | (reads ? 4 : 0) | (tries ? 8 : 0) | (handsOver ? 16 : 0);
    }
  }

  private final Object monitor = new Object();
  private final Lock plain = new ReentrantLock();
  private final ReadWriteLock some;
  private final ReadWriteLock other;

  /** The explorer calls this one. */
  public Generated() {
    this(new SharedModel(), new SharedModel());
  }

  public Generated(ReadWriteLock some, ReadWriteLock other) {
    this.some = some;
    this.other = other;
  }

  public List<Object> locks() {
    return List.of(monitor, plain, some, other);
  }

  @Override
  public void run(int task) {
    steps(task == 0 ? Given.first() : task == 1 ? Given.second() : Given.third(), null);
  }

  /** Returns whether it has released {@code outer}. A try that fails ends the program. */
  public boolean steps(int program, Lock outer) {
    if (program == 0) {
      return false;
    }
    if ((program & 3) == 0) {
      synchronized (monitor) {
        return inside(program, outer, null);
      }
    }
    ReadWriteLock shared = (program & 3) == 2 ? some : other;
    Lock lock =
        (program & 3) == 1 ? plain : (program & 4) != 0 ? shared.readLock() : shared.writeLock();
    if ((program & 8) == 0) {
      lock.lock();
    } else if (!lock.tryLock()) {
      return false;
    }
    return inside(program, outer, lock);
  }

  private boolean inside(int program, Lock outer, Lock own) {
    boolean handsOver = (program & 16) != 0 && outer != null;
    if (handsOver) {
      outer.unlock();
    }
    if (!steps(program >>> 8, own) && own != null) {
      own.unlock();
    }
    return handsOver;
  }
}
