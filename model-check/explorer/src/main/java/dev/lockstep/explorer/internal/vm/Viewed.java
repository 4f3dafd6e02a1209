package dev.lockstep.explorer.internal.vm;

import java.util.BitSet;

/** What views have been seen to read. It only grows. */
public final class Viewed {
  private final BitSet fields = new BitSet();
  private volatile boolean lifetimes;

  /** Takes the cells that a view has read. */
  public void add(int[] cells, Heap heap) {
    for (int cell : cells) {
      fields.set(heap.fieldAt(cell).id);
      lifetimes |= heap.fieldAt(cell).isLifetime();
    }
  }

  void addLifetimes() {
    lifetimes = true;
  }

  /** Returns a copy of the ids of the fields. */
  public BitSet fields() {
    return (BitSet) fields.clone();
  }

  /** Whether a view can tell when an object is made or collected. */
  public boolean hasLifetimes() {
    return lifetimes;
  }
}
