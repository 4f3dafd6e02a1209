package dev.lockstep.suite.internal.scheduler;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.scheduler.Permit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One task sleeps until it has the news of two others. Nothing but the permit orders that. */
final class News implements Workload {
  private final Permit permit = new Permit();
  private final AtomicInteger[] news = {new AtomicInteger(), new AtomicInteger()};
  private volatile @Nullable Thread taker;

  @Override
  public void run(int task) {
    if (task == 2) {
      taker = Thread.currentThread();
      while (news[0].getOpaque() == 0 || news[1].getOpaque() == 0) {
        permit.take(this, false, 0);
      }
      return;
    }
    Thread known = taker;
    while (known == null) {
      known = taker;
    }
    news[task].setOpaque(1);
    permit.give(known);
  }
}
