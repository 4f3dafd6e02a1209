package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmField;

/** What a snapshot reads a heap through. */
public interface CellReader {
  long read(int cell, VmField field);
}
