/** Each takes the lower fork first, so all get to eat. The argument is their number. */
public class Philosophers {
  static final class Fork {
    int uses;
  }

  public static void main(String[] args) throws InterruptedException {
    int count = Integer.parseInt(args[0]);
    Fork[] forks = new Fork[count];
    Thread[] threads = new Thread[count];
    for (int i = 0; i < count; i++) {
      forks[i] = new Fork();
    }
    for (int i = 0; i < count; i++) {
      Fork first = forks[Math.min(i, (i + 1) % count)];
      Fork second = forks[Math.max(i, (i + 1) % count)];
      threads[i] = new Thread(() -> eat(first, second));
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    for (Fork fork : forks) {
      assert fork.uses == 2;
    }
  }

  static void eat(Fork first, Fork second) {
    synchronized (first) {
      synchronized (second) {
        first.uses++;
        second.uses++;
      }
    }
  }
}
