package stranger;

import dev.lockstep.explorer.Workload;

/** A user's code, of which more tasks reach more lines. Its test knows their numbers. */
public final class Sometimes implements Workload {
  volatile int seen;

  @Override
  public void run(int task) {
    seen = task;
    if (task > 0) {
      seen = 0;
      if (task > 1) {
        // A third task is one too many.
        throw new IllegalStateException();
      }
    }
  }
}
