import java.util.concurrent.atomic.AtomicIntegerArray;

/** Gary Peterson's lock for any number of threads, which know their numbers. */
public class Filter {
  private final AtomicIntegerArray level;
  private final AtomicIntegerArray victim;

  public Filter(int threads) {
    level = new AtomicIntegerArray(threads);
    victim = new AtomicIntegerArray(threads);
  }

  public void lock(int me) {
    for (int next = 1; next < level.length(); next++) {
      level.set(me, next);
      victim.set(next, me);
      for (int other = 0; other < level.length(); other++) {
        while (other != me && level.get(other) >= next && victim.get(next) == me) {
          Thread.onSpinWait();
        }
      }
    }
  }

  public void unlock(int me) {
    level.set(me, 0);
  }
}
