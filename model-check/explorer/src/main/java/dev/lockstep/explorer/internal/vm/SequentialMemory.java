package dev.lockstep.explorer.internal.vm;

import java.util.function.LongUnaryOperator;

/** Sequential consistency: a read sees the latest write. Modes are only recorded, for races. */
final class SequentialMemory implements Memory {
  private final Heap heap;
  private final StepLog log;

  SequentialMemory(Heap heap, StepLog log) {
    this.heap = heap;
    this.log = log;
  }

  @Override
  public long load(int cell, Mode mode) {
    record(Event.Kind.READ, mode, cell);
    return heap.read(cell);
  }

  @Override
  public void store(int cell, long value, Mode mode) {
    record(Event.Kind.WRITE, mode, cell);
    heap.write(cell, value);
  }

  @Override
  public long update(int cell, LongUnaryOperator change, Mode mode) {
    long before = heap.read(cell);
    record(Event.Kind.UPDATE, mode, cell);
    heap.write(cell, change.applyAsLong(before));
    return before;
  }

  @Override
  public long compareAndExchange(int cell, long expected, long value, Mode mode) {
    return heap.read(cell) == expected ? update(cell, unused -> value, mode) : load(cell, mode);
  }

  @Override
  public void fence(Mode mode) {
    log.add(new Event(Event.Kind.FENCE, mode, 0, -1));
  }

  private void record(Event.Kind kind, Mode mode, int cell) {
    log.add(new Event(kind, mode, cell, heap.fieldAt(cell).id));
  }
}
