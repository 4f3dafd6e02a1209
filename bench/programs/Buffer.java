/**
 * Producers and as many consumers pass numbers through a ring. The arguments are the pairs and the
 * items of each.
 */
public class Buffer {
  private final int[] ring = new int[2];
  private int first;
  private int size;
  private int sum;

  synchronized void put(int item) throws InterruptedException {
    while (size == ring.length) {
      wait();
    }
    ring[(first + size++) % ring.length] = item;
    notifyAll();
  }

  synchronized void take() throws InterruptedException {
    while (size == 0) {
      wait();
    }
    sum += ring[first];
    first = (first + 1) % ring.length;
    size--;
    notifyAll();
  }

  void work(boolean produces, int items) {
    try {
      for (int i = 0; i < items; i++) {
        if (produces) {
          put(1);
        } else {
          take();
        }
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void main(String[] args) throws InterruptedException {
    int pairs = Integer.parseInt(args[0]);
    int items = Integer.parseInt(args[1]);
    Buffer buffer = new Buffer();
    Thread[] threads = new Thread[2 * pairs];
    for (int i = 0; i < threads.length; i++) {
      boolean produces = i % 2 == 0;
      threads[i] = new Thread(() -> buffer.work(produces, items));
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    assert buffer.sum == pairs * items;
  }
}
