package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** Each task makes one call, and uses none of the explorer's models, so that any JVM can run it. */
public final class PlainClient implements Workload {
  private final Object lock = Wiring.newLock();
  private final AtomicInteger inside = new AtomicInteger();
  private int data;

  @Override
  @SuppressWarnings("LockNotBeforeTry") // A failure ends the search.
  public void run(int task) throws InterruptedException {
    int bit = LockClient.chooseBit(Wiring.chosen());
    boolean reads = LockClient.readsAt(bit);
    Lock side =
        lock instanceof ReadWriteLock both
            ? (reads ? both.readLock() : both.writeLock())
            : (Lock) lock;
    if (!LockClient.callAt(bit).make(side, Limit.SECONDS)) {
      return;
    }
    // A writer counts for more than all readers together.
    int weight = reads ? 1 : Steps.tasks();
    int others = inside.getAndAdd(weight);
    if (reads ? others >= Steps.tasks() : others > 0) {
      throw new AssertionError("two threads hold the lock, and have made " + data + " writes");
    }
    if (reads) {
      int unused = data;
    } else {
      data++;
    }
    inside.addAndGet(-weight);
    side.unlock();
  }
}
