package dev.lockstep.explorer;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * As {@link Litmus}, for reads, writes and swaps. Each cell and each value is an object that a task
 * has made, and the cells change places after every operation.
 */
final class MovingLitmus implements Workload {
  private static final VarHandle VALUE = handle();

  private static final class Value {
    final int number;

    Value(int number) {
      this.number = number;
    }
  }

  private static final class Cell {
    @SuppressWarnings("UnusedVariable") // Reached through VALUE.
    @Nullable Value value;

    @Unwatched int name;
  }

  @Unwatched private @Nullable Cell front;
  @Unwatched private @Nullable Cell middle;
  @Unwatched private @Nullable Cell back;

  long seen0 = 1;
  long seen1 = 1;
  long seen2 = 1;
  long seen3 = 1;

  private static VarHandle handle() {
    try {
      return MethodHandles.lookup().findVarHandle(Cell.class, "value", Value.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("value", e);
    }
  }

  @Override
  public void run(int task) {
    long seen = 1;
    for (long program = Litmus.programOf(task);
        !Litmus.stops(program, seen);
        program >>>= Litmus.BITS) {
      int kind = (int) program & 7;
      int mode = (int) program >> 3 & 7;
      if (kind == Litmus.FENCE) {
        Litmus.fence(mode);
      } else if (kind < Litmus.FENCE) {
        Value old =
            perform(kind, mode, cell((int) program >> 6 & 3), new Value((int) program >> 8 & 3));
        seen = kind == Litmus.WRITE ? seen : seen * 100 + (old == null ? 0 : old.number);
      }
    }
    switch (task) {
      case 0 -> seen0 = seen;
      case 1 -> seen1 = seen;
      case 2 -> seen2 = seen;
      default -> seen3 = seen;
    }
  }

  private Cell cell(int name) {
    if (front == null) {
      front = named(0);
      middle = named(1);
      back = named(2);
    }
    while (true) {
      Cell first = requireNonNull(front);
      front = middle;
      middle = back;
      back = first;
      if (first.name == name) {
        return first;
      }
    }
  }

  private static Cell named(int name) {
    Cell cell = new Cell();
    cell.name = name;
    return cell;
  }

  private static @Nullable Value perform(int kind, int mode, Cell cell, Value value) {
    if (kind == Litmus.READ) {
      return mode == Litmus.PLAIN
          ? (Value) VALUE.get(cell)
          : mode == Litmus.OPAQUE
              ? (Value) VALUE.getOpaque(cell)
              : mode == Litmus.ACQUIRE
                  ? (Value) VALUE.getAcquire(cell)
                  : (Value) VALUE.getVolatile(cell);
    }
    if (kind != Litmus.WRITE) {
      return mode == Litmus.ACQUIRE
          ? (Value) VALUE.getAndSetAcquire(cell, value)
          : mode == Litmus.RELEASE
              ? (Value) VALUE.getAndSetRelease(cell, value)
              : (Value) VALUE.getAndSet(cell, value);
    }
    switch (mode) {
      case Litmus.PLAIN -> VALUE.set(cell, value);
      case Litmus.OPAQUE -> VALUE.setOpaque(cell, value);
      case Litmus.RELEASE -> VALUE.setRelease(cell, value);
      default -> VALUE.setVolatile(cell, value);
    }
    return null;
  }
}
