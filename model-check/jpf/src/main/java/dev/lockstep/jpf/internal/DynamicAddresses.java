package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.vm.Slots;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** The addresses of the objects that tasks have made, which take {@link Slots} as they are met. */
final class DynamicAddresses extends Addresses {
  private final World world;

  /** By the id of a kind: how many of its objects have been met. */
  private final Int2IntOpenHashMap ranks = new Int2IntOpenHashMap();

  DynamicAddresses(World world) {
    this.world = world;
  }

  DynamicAddresses copy() {
    DynamicAddresses copy = new DynamicAddresses(world);
    objects.forEach((int object) -> copy.put(object, of(object)));
    copy.ranks.putAll(ranks);
    return copy;
  }

  /** Returns the address of any object, or 0 for null. */
  int meet(int object) {
    if (object == 0 || world.pinned.has(object)) {
      return world.pinned.of(object);
    }
    if (!has(object)) {
      Slots.Kind kind = world.slots.kind(world.objects.layout(object), world.objects.size(object));
      put(object, kind.address(ranks.addTo(kind.id, 1)));
    }
    return of(object);
  }

  /** Returns where these objects are in another walk. */
  Renumbering to(Addresses after) {
    IntList moves = new IntArrayList();
    for (int object : objects.toIntArray()) {
      if (after.of(object) != of(object)) {
        moves.addAll(IntList.of(of(object), world.slots.kindAt(of(object)).size, after.of(object)));
      }
    }
    return new Renumbering(moves);
  }
}
