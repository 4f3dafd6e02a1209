package dev.lockstep.explorer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A workload that runs a small program for each task, given as a number of up to eight bytes, with
 * one {@link Op} in each. It records what each task read.
 */
final class Script implements Workload {
  /** The operations. All but the fences and the plain ones take one of two atomic cells. */
  enum Op {
    READ_PLAIN,
    WRITE_PLAIN,
    GET_OPAQUE,
    GET_ACQUIRE,
    SET_OPAQUE,
    SET_RELEASE,
    ADD_ACQUIRE,
    ADD_RELEASE,
    CAS_VOLATILE,
    FENCE_ACQUIRE,
    FENCE_RELEASE,
    /** The task ends unless its last atomic read saw something other than zero. */
    STOP_IF_ZERO
  }

  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

  private final int[] cells = new int[2];
  int data;
  long seen0;
  long seen1;
  long seen2;

  @Override
  @SuppressWarnings("EnumOrdinal")
  public void run(int task) {
    long seen = 0;
    long program = task == 0 ? Inputs.first : task == 1 ? Inputs.second : Inputs.third;
    for (; program != 0; program >>>= 8) {
      Op op = Op.values()[(int) (program & 15) - 1];
      if (op == Op.STOP_IF_ZERO && seen % 16 == 0) {
        break;
      }
      int value = perform(op, (int) (program >> 4 & 1), task + 1);
      seen = value < 0 ? seen : seen * 16 + value;
    }
    switch (task) {
      case 0 -> seen0 = seen;
      case 1 -> seen1 = seen;
      default -> seen2 = seen;
    }
  }

  /** Returns what an atomic operation read, or -1. */
  private int perform(Op op, int cell, int value) {
    switch (op) {
      case READ_PLAIN -> {
        return data - 1;
      }
      case WRITE_PLAIN -> data = 0;
      case GET_OPAQUE -> {
        return (int) CELL.getOpaque(cells, cell);
      }
      case GET_ACQUIRE -> {
        return (int) CELL.getAcquire(cells, cell);
      }
      case SET_OPAQUE -> CELL.setOpaque(cells, cell, value);
      case SET_RELEASE -> CELL.setRelease(cells, cell, value);
      case ADD_ACQUIRE -> {
        return (int) CELL.getAndAddAcquire(cells, cell, 1);
      }
      case ADD_RELEASE -> {
        return (int) CELL.getAndAddRelease(cells, cell, 1);
      }
      case CAS_VOLATILE -> {
        return (int) CELL.compareAndExchange(cells, cell, 0, value);
      }
      case FENCE_ACQUIRE -> VarHandle.acquireFence();
      case FENCE_RELEASE -> VarHandle.releaseFence();
      case STOP_IF_ZERO -> {}
    }
    return -1;
  }
}
