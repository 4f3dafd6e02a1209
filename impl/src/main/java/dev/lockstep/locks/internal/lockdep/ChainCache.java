package dev.lockstep.locks.internal.lockdep;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Every chain that has been seen. A look-up takes no lock and allocates nothing. It compares the
 * chains themselves, so two with the same hash are never confused.
 */
final class ChainCache {
  private static final VarHandle BUCKET = MethodHandles.arrayElementVarHandle(Chain[].class);

  /** The latest chain of each bucket. They are written under the graph's lock. */
  private final @Nullable Chain[] buckets;

  /** Each chain, at its id. That is written before anybody can learn the id. */
  private final @Nullable Chain[] byId;

  /** It is used under the graph's lock. */
  int size;

  ChainCache(int limit) {
    buckets = new Chain[limit];
    byId = new Chain[limit + 1];
  }

  @Nullable Chain get(int id) {
    return byId[id];
  }

  @Nullable Chain find(int before, int key) {
    // Acquire: pairs with the release in add.
    Chain each = (Chain) BUCKET.getAcquire(buckets, indexOf(before, key));
    while (each != null && (each.key != key || each.beforeId != before)) {
      each = each.nextInBucket;
    }
    return each;
  }

  /** The caller holds the graph's lock. */
  Chain add(int before, LockClass type, Mode mode, boolean nested) {
    int index = indexOf(before, Chain.key(type, mode, nested));
    Chain added = new Chain(++size, byId[before], type, mode, nested, buckets[index]);
    byId[size] = added;
    // Release: whoever finds the chain can also get it by its id.
    BUCKET.setRelease(buckets, index, added);
    return added;
  }

  /** The caller holds the graph's lock. */
  void forgetChecks() {
    for (int id = size; id > 0; id--) {
      requireNonNull(byId[id]).forgetChecks();
    }
  }

  private int indexOf(int before, int key) {
    return Integer.rotateLeft((before * 0x10003 + key) * 0x9E3779B9, 18) & (buckets.length - 1);
  }
}
