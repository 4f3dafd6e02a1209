package dev.lockstep.explorer;

import dev.lockstep.explorer.internal.Semantics;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;

/**
 * A workload that runs a few {@link Operation}s in each of up to four tasks, and records their
 * reads.
 */
final class Litmus implements Workload {
  static final int BITS = 10;

  /** What each task has read, as the digits of a number that begins with 1; then the cells. */
  static final String[] FIELDS = {"seen0", "seen1", "seen2", "seen3", "x", "y", "z"};

  private static final VarHandle[] CELLS = {handle("x"), handle("y"), handle("z")};

  // Kinds and modes, as Operation encodes them.
  static final int READ = 1;
  static final int WRITE = 2;
  static final int SWAP = 3;
  static final int ADD = 4;
  static final int COMPARE = 5;
  static final int FENCE = 6;
  static final int STOP = 7;
  static final int PLAIN = 0;
  static final int OPAQUE = 1;
  static final int ACQUIRE = 2;
  static final int RELEASE = 3;
  static final int LOAD_LOAD = 5;
  static final int STORE_STORE = 6;

  int x;
  int y;
  int z;
  long seen0 = 1;
  long seen1 = 1;
  long seen2 = 1;
  long seen3 = 1;

  private static VarHandle handle(String name) {
    try {
      return MethodHandles.lookup().findVarHandle(Litmus.class, name, int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  static Explored explore(Semantics semantics, List<List<Operation>> programs) {
    return explore(semantics, Litmus.class, programs);
  }

  static Explored explore(
      Semantics semantics, Class<? extends Workload> workload, List<List<Operation>> programs) {
    return Explored.of(
        semantics,
        workload,
        programs.size(),
        programs.stream().mapToLong(Operation::encode).toArray());
  }

  static long programOf(int task) {
    return task == 0
        ? Inputs.first
        : task == 1 ? Inputs.second : task == 2 ? Inputs.third : Inputs.fourth;
  }

  static boolean stops(long program, long seen) {
    return program == 0 || ((program & 7) == STOP && seen % 100 == 0);
  }

  @Override
  public void run(int task) {
    long seen = 1;
    for (long program = programOf(task); !stops(program, seen); program >>>= BITS) {
      int value =
          perform(
              (int) program & 7,
              (int) program >> 3 & 7,
              CELLS[(int) program >> 6 & 3],
              (int) program >> 8 & 3);
      seen = value < 0 ? seen : seen * 100 + value;
    }
    switch (task) {
      case 0 -> seen0 = seen;
      case 1 -> seen1 = seen;
      case 2 -> seen2 = seen;
      default -> seen3 = seen;
    }
  }

  /** Returns what the operation read, or -1. */
  private int perform(int kind, int mode, VarHandle cell, int value) {
    return switch (kind) {
      case READ ->
          mode == PLAIN
              ? (int) cell.get(this)
              : mode == OPAQUE
                  ? (int) cell.getOpaque(this)
                  : mode == ACQUIRE ? (int) cell.getAcquire(this) : (int) cell.getVolatile(this);
      case WRITE -> write(mode, cell, value);
      case SWAP ->
          mode == ACQUIRE
              ? (int) cell.getAndSetAcquire(this, value)
              : mode == RELEASE
                  ? (int) cell.getAndSetRelease(this, value)
                  : (int) cell.getAndSet(this, value);
      case ADD ->
          mode == ACQUIRE
              ? (int) cell.getAndAddAcquire(this, value)
              : mode == RELEASE
                  ? (int) cell.getAndAddRelease(this, value)
                  : (int) cell.getAndAdd(this, value);
      case COMPARE ->
          mode == ACQUIRE
              ? (int) cell.compareAndExchangeAcquire(this, 0, value)
              : mode == RELEASE
                  ? (int) cell.compareAndExchangeRelease(this, 0, value)
                  : (int) cell.compareAndExchange(this, 0, value);
      case FENCE -> fence(mode);
      default -> -1;
    };
  }

  private int write(int mode, VarHandle cell, int value) {
    switch (mode) {
      case PLAIN -> cell.set(this, value);
      case OPAQUE -> cell.setOpaque(this, value);
      case RELEASE -> cell.setRelease(this, value);
      default -> cell.setVolatile(this, value);
    }
    return -1;
  }

  static int fence(int mode) {
    switch (mode) {
      case ACQUIRE -> VarHandle.acquireFence();
      case RELEASE -> VarHandle.releaseFence();
      case LOAD_LOAD -> VarHandle.loadLoadFence();
      case STORE_STORE -> VarHandle.storeStoreFence();
      default -> VarHandle.fullFence();
    }
    return -1;
  }
}
