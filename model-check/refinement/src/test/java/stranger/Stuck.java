package stranger;

import dev.lockstep.explorer.Workload;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** A user's workloads that go wrong, each in its own way. */
public final class Stuck {
  private Stuck() {}

  public static final class Monitors implements Workload {
    final Object first = new Object();
    final Object second = new Object();
    int count;

    @Override
    public void run(int task) {
      synchronized (task == 0 ? first : second) {
        synchronized (task == 0 ? second : first) {
          count++;
        }
      }
    }
  }

  public static final class Locks implements Workload {
    final Lock[] locks = {new ReentrantLock(), new ReentrantLock()};

    @Override
    public void run(int task) {
      locks[task].lock();
      locks[1 - task].lock();
      locks[0].unlock();
      locks[1].unlock();
    }
  }

  public static final class Sleepers implements Workload {
    final Object box = new Object();
    final Lock lock = new ReentrantLock();
    final Condition filled = lock.newCondition();
    final Semaphore permits = new Semaphore(0);
    boolean ready;

    @Override
    public void run(int task) throws InterruptedException {
      if (task == 0) {
        synchronized (box) {
          while (!ready) {
            box.wait();
          }
        }
      } else if (task == 1) {
        lock.lock();
        while (!ready) {
          filled.await();
        }
      } else if (task == 2) {
        permits.acquire();
      } else {
        while (!ready) {
          LockSupport.park();
        }
      }
    }
  }

  public static final class Spinner implements Workload {
    final AtomicBoolean held = new AtomicBoolean();

    @Override
    public void run(int task) {
      while (held.getAndSet(true)) {
        Thread.onSpinWait();
      }
    }
  }

  public static final class Poller implements Workload {
    volatile boolean ready;
    volatile int polls;

    @Override
    public void run(int task) {
      for (int turn = 0; turn < 500 && !ready; turn++) {
        polls = turn;
      }
      throw new IllegalStateException("nobody came");
    }
  }

  /** A queue lock whose holder never lets go. */
  public static final class Queue implements Workload {
    static final class Node {
      volatile boolean locked;
    }

    final AtomicReference<Node> tail = new AtomicReference<>(new Node());

    @Override
    public void run(int task) {
      Node mine = new Node();
      mine.locked = true;
      Node before = tail.getAndSet(mine);
      while (before.locked) {
        Thread.onSpinWait();
      }
      mine.locked = task >= 0;
    }
  }

  public static final class Kept implements Workload {
    static final class Tickets {
      final Object first = new Object();
    }

    static final ThreadLocal<Tickets> TICKETS = ThreadLocal.withInitial(Tickets::new);
    volatile Object served;

    @Override
    public void run(int task) {
      served = TICKETS.get().first;
      throw new IllegalStateException();
    }
  }

  /** Each task takes a ticket, and waits for the last. Too many tasks for columns. */
  public static final class Crowd implements Workload {
    volatile int whoseTurnItIs;

    @Override
    public void run(int task) {
      while (whoseTurnItIs != task) {
        Thread.onSpinWait();
      }
      whoseTurnItIs = task + 1;
      if (task == 7) {
        throw new IllegalStateException();
      }
    }
  }
}
