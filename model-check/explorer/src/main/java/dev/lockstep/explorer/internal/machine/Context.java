package dev.lockstep.explorer.internal.machine;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import java.util.List;
import java.util.Objects;

/** What {@link CpuModel.Books} says of one task in one state. */
public record Context(int priority, boolean device, int cpu, int level, int mask, int beneath) {
  static List<Context> in(Snapshot heap) {
    return heap.statics(CpuModel.class).object("BOOKS").elements().stream()
        .map(books -> of(Objects.requireNonNull(books)))
        .toList();
  }

  private static Context of(HeapObject books) {
    return new Context(
        (int) books.number("priority"),
        books.flag("device"),
        (int) books.number("cpu"),
        (int) books.number("level"),
        (int) books.number("mask"),
        (int) books.number("beneath"));
  }

  /** Whether no task can take its CPU: it is in a handler, or has turned preemption off. */
  boolean isAtomic() {
    return mask != CpuModel.NONE;
  }

  boolean mayUse(int other) {
    return cpu == CpuModel.NONE || cpu == other;
  }
}
