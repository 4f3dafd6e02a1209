package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongSortedMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The contents that one pinned object, or the dynamic objects of one kind, have been seen to have.
 * Image 0 is the contents after set-up, which for a slot is no object at all.
 */
final class ObjectImages {
  /** Writes to some cells of an object. It remembers what it makes of each image. */
  final class Patch {
    private final LongList offsetsAndValues;
    private final Int2IntOpenHashMap results = new Int2IntOpenHashMap(2);

    private Patch(LongList offsetsAndValues) {
      this.offsetsAndValues = offsetsAndValues;
      results.defaultReturnValue(-1);
    }

    /** Takes the offset of a cell that it writes to. */
    long valueAt(int offset) {
      int index = 0;
      while (offsetsAndValues.getLong(index) != offset) {
        index += 2;
      }
      return offsetsAndValues.getLong(index + 1);
    }

    /** Returns the patch that is this one, and then another of the same object. */
    Patch then(Patch later) {
      Long2LongSortedMap writes = new Long2LongAVLTreeMap();
      for (LongList each : List.of(offsetsAndValues, later.offsetsAndValues)) {
        for (int i = 0; i < each.size(); i += 2) {
          writes.put(each.getLong(i), each.getLong(i + 1));
        }
      }
      LongList both = new LongArrayList(2 * writes.size());
      for (Long2LongMap.Entry write : writes.long2LongEntrySet()) {
        both.add(write.getLongKey());
        both.add(write.getLongValue());
      }
      return patch(both);
    }

    int applyTo(int image) {
      int result = results.get(image);
      if (result < 0) {
        long[] changed = cells[image].clone();
        for (int i = 0; i < offsetsAndValues.size(); i += 2) {
          changed[(int) offsetsAndValues.getLong(i)] = offsetsAndValues.getLong(i + 1);
        }
        result = intern(changed);
        results.put(image, result);
      }
      return result;
    }
  }

  private static final int[] NO_TARGETS = {};

  /** By image: its cells. */
  long[][] cells = new long[2][];

  /** By image: the dynamic objects that it refers to. */
  int[][] targets = new int[2][];

  private final int[] referenceOffsets;
  private final SequenceTable ids = new SequenceTable();
  private final Map<LongList, Patch> patches = new HashMap<>();
  private final PairCache renumbered;

  ObjectImages(Heap heap, int object, IntFunction<Renumbering> renumberings) {
    int size = heap.size(object);
    referenceOffsets =
        IntStream.range(0, size).filter(offset -> heap.holdsReference(object + offset)).toArray();
    renumbered =
        new PairCache((image, renumbering) -> renumber(image, renumberings.apply(renumbering)));
    intern(Arrays.copyOfRange(heap.afterSetUp, object, object + size));
  }

  Patch patch(LongList offsetsAndValues) {
    return patches.computeIfAbsent(offsetsAndValues, Patch::new);
  }

  /** Returns the image with its references passed through the renumbering that has this id. */
  int renumbered(int image, int renumbering) {
    return renumbered.get(image, renumbering);
  }

  private int renumber(int image, Renumbering renumbering) {
    long[] changed = cells[image].clone();
    for (int offset : referenceOffsets) {
      changed[offset] = renumbering.apply((int) changed[offset]);
    }
    return intern(changed);
  }

  /** Returns a hash that does not depend on which dynamic objects the image refers to. */
  long hashOfOutline(int image) {
    long[] outline = cells[image].clone();
    for (int offset : referenceOffsets) {
      outline[offset] = Math.min(outline[offset], Heap.DYNAMIC);
    }
    return LongStream.of(outline).reduce(0, HashIndex::mix);
  }

  int intern(long[] contents) {
    for (long cell : contents) {
      ids.append(cell);
    }
    int image = ids.intern();
    if (image == cells.length) {
      cells = Arrays.copyOf(cells, 2 * image);
      targets = Arrays.copyOf(targets, 2 * image);
    }
    if (cells[image] == null) {
      int[] found = new int[referenceOffsets.length];
      int count = 0;
      for (int offset : referenceOffsets) {
        if (Heap.isDynamic(contents[offset])) {
          found[count++] = (int) contents[offset];
        }
      }
      cells[image] = contents;
      targets[image] = count == 0 ? NO_TARGETS : Arrays.copyOf(found, count);
    }
    return image;
  }
}
