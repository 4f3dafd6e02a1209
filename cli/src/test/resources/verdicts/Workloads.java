import dev.lockstep.explorer.Workload;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** Small workloads, right and wrong. */
public class Workloads {
  static class EndlessBesideADeadlock implements Workload {
    final Object[] monitors = {new Object(), new Object(), new Object()};

    public void run(int task) {
      while (true) synchronized (monitors[task]) { synchronized (monitors[task == 2 ? 2 : 1 - task]) {} }
    }
  }

  static class ProducerAndConsumer implements Workload {
    final BlockingQueue<Object> queue = new ArrayBlockingQueue<>(1);

    public void run(int task) throws InterruptedException {
      while (true) if (task == 0) queue.put(this); else queue.take();
    }
  }

  static class SpinsForEver implements Workload {
    volatile boolean ready;

    public void run(int task) { while (!ready) {} }
  }

  /** Opposite orders, and a short time-out to back off by. */
  static class BacksOut implements Workload {
    final Lock[] locks = {new ReentrantLock(), new ReentrantLock()};

    public void run(int task) throws InterruptedException {
      locks[task].lock();
      if (locks[1 - task].tryLock(100, TimeUnit.MILLISECONDS)) locks[1 - task].unlock();
      locks[task].unlock();
    }
  }

  static class ManyTimeOuts implements Workload {
    final CountDownLatch never = new CountDownLatch(1);

    public void run(int task) throws InterruptedException {
      for (int i = 0; i < 8; i++) never.await(10, TimeUnit.MILLISECONDS);
      throw new IllegalStateException("after the last time-out");
    }
  }

  static class ManyDeadlines implements Workload {
    public void run(int task) {
      for (int i = 0; i < 8; i++) for (long start = System.nanoTime(); System.nanoTime() - start < 1_000; ) {}
    }
  }

  static class MissesItsNotify implements Workload {
    public synchronized void run(int task) throws InterruptedException {
      if (task == 0) wait(30_000); else notify();
    }
  }

  static class Sleeps implements Workload {
    public void run(int task) throws InterruptedException { Thread.sleep(30_000); }
  }

  static class TrustsItsTimeOut implements Workload {
    final CountDownLatch done = new CountDownLatch(1);

    public void run(int task) throws InterruptedException {
      if (task == 1) done.countDown();
      else if (!done.await(5, TimeUnit.SECONDS)) throw new AssertionError("too slow");
    }
  }

  static class AsksForTheQueue implements Workload {
    final ReentrantLock lock = new ReentrantLock();

    public void run(int task) { lock.lock(); lock.hasQueuedThreads(); lock.unlock(); }
  }

  static class OnTheLibrary implements Workload {
    final Lock lock = new dev.lockstep.locks.Mutex();
    int count;

    public void run(int task) { lock.lock(); count++; lock.unlock(); }
  }

  /** One task makes an object and shares it in a race, and the other reads it. */
  abstract static class Racy<T> implements Workload {
    final AtomicReference<T> shared = new AtomicReference<>();

    abstract T make();
    abstract void read(T seen);

    public void run(int task) {
      T seen = task == 0 ? make() : shared.getOpaque();
      if (task == 0) shared.setOpaque(seen); else if (seen != null) read(seen);
    }
  }

  static class FinalArray extends Racy<FinalArray.Box> {
    static class Box { final int[] values = {1, 2}; }

    Box make() { return new Box(); }
    void read(Box seen) { if (seen.values[1] != 2) throw new AssertionError(); }
  }

  static class FinalArrayChangedLater extends FinalArray {
    Box make() { Box box = new Box(); box.values[1] = 2; return box; }
  }

  static class EscapesEarly extends Racy<EscapesEarly.Box> {
    class Box { final int value; Box() { value = 1; shared.setOpaque(this); } }

    Box make() { return new Box(); }
    void read(Box seen) { if (seen.value != 1) throw new AssertionError(); }
  }

  static class HasAnInnerObject extends Racy<HasAnInnerObject.Box> {
    static class Box {
      volatile int state = 1;
      final Object inner = new Object() { public String toString() { return "" + value; } };
      final int value;

      Box() { state = 2; value = 1; }
    }

    Box make() { return new Box(); }
    void read(Box seen) { if (seen.value != 1) throw new AssertionError(); }
  }

  static class Asserts implements Workload {
    static class Late { static void test(int task) { assert task >= 0; } }

    public void run(int task) { Late.test(task); }
  }

  static class SharesAnIterator implements Workload {
    final Iterator<Object> both = new ConcurrentLinkedQueue<Object>(Arrays.asList("a", "b")).iterator();

    public void run(int task) { both.next(); }
  }
}
