package dev.lockstep.explorer.internal.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one or more steps write to the heap, object by object. */
public final class HeapChange {
  public static final HeapChange NONE =
      new HeapChange(new int[0], new ObjectImages.Patch[0], false);

  /** Those of the objects that it writes to. None comes twice. */
  final int[] columns;

  /** What it writes to each. */
  final ObjectImages.Patch[] patches;

  /** Whether it may make a dynamic object. */
  public final boolean allocates;

  private final int hash;

  HeapChange(int[] columns, ObjectImages.Patch[] patches, boolean allocates) {
    this.columns = columns;
    this.patches = patches;
    this.allocates = allocates;
    hash = 31 * Arrays.hashCode(columns) + Arrays.hashCode(patches);
  }

  /** Takes a column that it writes to. */
  ObjectImages.Patch patchOf(int column) {
    return patches[IntArrayList.wrap(columns).indexOf(column)];
  }

  /** Returns the change that is this one, and then the other. */
  HeapChange then(HeapChange later) {
    IntArrayList allColumns = new IntArrayList(columns);
    List<ObjectImages.Patch> allPatches = new ArrayList<>(Arrays.asList(patches));
    for (int i = 0; i < later.columns.length; i++) {
      int index = allColumns.indexOf(later.columns[i]);
      if (index < 0) {
        allColumns.add(later.columns[i]);
        allPatches.add(later.patches[i]);
      } else {
        allPatches.set(index, allPatches.get(index).then(later.patches[i]));
      }
    }
    return new HeapChange(
        allColumns.toIntArray(),
        allPatches.toArray(new ObjectImages.Patch[0]),
        allocates || later.allocates);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HeapChange change
        && allocates == change.allocates
        && Arrays.equals(columns, change.columns)
        && Arrays.equals(patches, change.patches);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
