package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/** Small workloads for both engines. Each fails an assertion if it sees something impossible. */
final class Programs {
  private Programs() {}

  abstract static class Lock implements Workload {
    private final AtomicInteger inside = new AtomicInteger();
    final AtomicBoolean taken = new AtomicBoolean();

    abstract void lock();

    @Override
    public void run(int task) {
      lock();
      if (inside.incrementAndGet() > 1) {
        throw new AssertionError("two holders");
      }
      inside.decrementAndGet();
      taken.setRelease(false);
    }
  }

  static final class RetriesItsCas extends Lock {
    @Override
    void lock() {
      while (!taken.weakCompareAndSetAcquire(false, true)) {
        Thread.onSpinWait();
      }
    }
  }

  /** It has nothing but atomics, at which JPF by itself never switches threads. */
  static final class IgnoresAFailedCas extends Lock {
    @Override
    void lock() {
      while (taken.getAcquire()) {
        Thread.onSpinWait();
      }
      taken.compareAndSet(false, true);
    }
  }

  /** Every kind of access, on a static, a field and an element, with longs across switch points. */
  static final class Modes implements Workload {
    private static final VarHandle COUNT = Handle.of("count");
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);
    private static final VarHandle TOTAL = Handle.of("total");

    static int total;
    byte count;
    private final long[] cells = new long[2];

    private static final class Handle {
      static VarHandle of(String name) {
        try {
          return name.equals("total")
              ? MethodHandles.lookup().findStaticVarHandle(Modes.class, name, int.class)
              : MethodHandles.lookup().findVarHandle(Modes.class, name, byte.class);
        } catch (ReflectiveOperationException e) {
          throw new LinkageError(name, e);
        }
      }
    }

    @Override
    public void run(int task) {
      long high = (long) CELL.getAndBitwiseOrAcquire(cells, 1, 1L << (40 + task));
      VarHandle.releaseFence();
      byte before = (byte) COUNT.getAndAddRelease(this, (byte) 100);
      TOTAL.getAndBitwiseXor(before);
      CELL.compareAndExchangeRelease(cells, 0, 0L, high + (int) TOTAL.getOpaque());
      try {
        CELL.setVolatile(cells, 2, 0L);
      } catch (IndexOutOfBoundsException e) {
        Steps.enter("caught " + (byte) COUNT.getVolatile(this));
      }
    }
  }

  /** Gives a VarHandle a receiver, a value, an element and a result of the wrong types. */
  static final class Mistypes implements Workload {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Lock[].class);
    private final Lock[] cells = {new RetriesItsCas()};
    private final Lock[] narrower = new IgnoresAFailedCas[1];

    @Override
    public void run(int task) {
      try {
        switch (Steps.choose(4)) {
          case 0 -> CELL.setOpaque(new Object[1], 0, cells[0]);
          case 1 -> CELL.setOpaque(cells, 0, this);
          case 2 -> CELL.setOpaque(narrower, 0, cells[0]);
          default -> Steps.enter((String) CELL.getOpaque(cells, 0));
        }
      } catch (ClassCastException e) {
        Steps.enter("cast");
      } catch (ArrayStoreException e) {
        Steps.enter("store");
      }
      Steps.pause("done");
    }
  }

  static final class AddsFloats implements Workload {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(float[].class);

    @Override
    public void run(int task) {
      CELL.getAndAdd(new float[1], 0, 1f);
    }
  }

  /** Lambdas, copies of arrays, a choice, and a class that a task is first to use. */
  static final class Language implements Workload {
    private enum Late {
      ONE,
      TWO
    }

    private final AtomicReference<int[]> shared = new AtomicReference<>(new int[2]);

    @Override
    public void run(int task) {
      int[] copy = shared.get().clone();
      IntConsumer add = amount -> copy[task] += amount;
      add.accept(Late.values()[Steps.choose(2)] == Late.ONE ? 1 : 2);
      System.arraycopy(copy, 0, copy, 1, 1);
      shared.set(copy);
    }
  }

  static final class SpinsOnAPlainField implements Workload {
    private boolean done;

    @Override
    @SuppressWarnings("LoopConditionChecker")
    public void run(int task) {
      done |= task == 1;
      while (!done) {
        Thread.onSpinWait();
      }
    }
  }

  static final class Parks implements Workload {
    private volatile Thread sleeper;

    @Override
    public void run(int task) {
      if (task == 0) {
        sleeper = Thread.currentThread();
        LockSupport.park();
      } else {
        LockSupport.unpark(sleeper);
      }
    }
  }

  /** It has no end of states, but for a limit on rounds. */
  static final class Counts implements Workload {
    private volatile int count;

    @Override
    public void run(int task) {
      while (true) {
        Steps.idle();
        Steps.enter("adding");
        int seen = count;
        count = seen + 1;
      }
    }
  }

  static final class Synchronizes implements Workload {
    @Override
    public synchronized void run(int task) {}
  }

  static final class AsksTheTime implements Workload {
    @Override
    public void run(int task) {
      Steps.await(System.nanoTime() > 0);
    }
  }

  static final class SharesWithAnInitialiser implements Workload {
    static int shared;

    private static final class Reader {
      static final int SEEN = shared;
    }

    @Override
    public void run(int task) {
      shared = 1;
      shared = Reader.SEEN;
    }
  }
}
