package dev.lockstep.bench.internal.locks;

import com.google.common.util.concurrent.CycleDetectingLockFactory;
import dev.lockstep.agent.internal.Attachment;
import dev.lockstep.locks.Lockdep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Two {@link ReentrantLock}s, one inside the other, under each of two detectors. Every inner lock
 * is a class of its own, and has been seen. The same number of them take turns at each size.
 */
@State(Scope.Thread)
@SuppressWarnings("LockNotBeforeTry") // Nothing here throws.
public class LockdepLoads {
  private static final int IN_USE = 64;

  @Param("lockdep")
  public String name = "";

  @Param("1000")
  public int classes;

  /** Whether each inner lock has also been taken by itself, before it was first nested. */
  @Param("false")
  public boolean twoWays;

  private Lock outer = new ReentrantLock();
  private final List<Lock> all = new ArrayList<>();
  private final Lock[] inner = new Lock[IN_USE];
  private int turn;

  @Setup
  public void teachEveryOrder() {
    Function<String, Lock> maker =
        CycleDetectingLockFactory.newInstance(CycleDetectingLockFactory.Policies.THROW)
            ::newReentrantLock;
    if (name.equals("lockdep")) {
      Attachment.ensure("ignore=org.openjdk.");
      maker = LockdepLoads::watched;
    }
    outer = maker.apply("outer");
    for (int i = 0; i < classes; i++) {
      all.add(maker.apply("inner " + i));
      if (twoWays) {
        all.get(i).lock();
        all.get(i).unlock();
      }
      nest(outer, all.get(i));
    }
    Arrays.setAll(inner, index -> all.get(index * classes / IN_USE));
    // A program's locks are old, and so have been moved together.
    System.gc();
  }

  private static Lock watched(String name) {
    Lock lock = new ReentrantLock();
    Lockdep.setName(lock, name);
    return lock;
  }

  private static void nest(Lock first, Lock second) {
    first.lock();
    second.lock();
    second.unlock();
    first.unlock();
  }

  @Benchmark
  public void nested() {
    nest(outer, inner[turn++ & (IN_USE - 1)]);
  }

  /** A validator that was not watching would be quick for no merit. */
  @TearDown
  public void requireThatItWatched() {
    if (name.equals("lockdep")) {
      nest(inner[0], outer);
      if (Lockdep.reports().size() != 1 || !Lockdep.isOn()) {
        throw new IllegalStateException("the validator has missed an inversion");
      }
    }
  }
}
