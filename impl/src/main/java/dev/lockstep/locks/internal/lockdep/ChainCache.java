package dev.lockstep.locks.internal.lockdep;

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

  ChainCache(int size) {
    buckets = new Chain[size];
  }

  @Nullable Chain find(@Nullable Chain before, int key) {
    // Acquire: pairs with the release in add.
    Chain each = (Chain) BUCKET.getAcquire(buckets, indexOf(before, key));
    while (each != null && (each.key != key || each.before != before)) {
      each = each.nextInBucket;
    }
    return each;
  }

  /** The caller holds the graph's lock. */
  Chain add(@Nullable Chain before, LockClass type, Mode mode, boolean nested) {
    int index = indexOf(before, Chain.key(type, mode, nested));
    Chain added = new Chain(before, type, mode, nested, buckets[index]);
    // Release: whoever finds the chain sees it whole.
    BUCKET.setRelease(buckets, index, added);
    return added;
  }

  /** The caller holds the graph's lock. */
  void forgetChecks() {
    for (Chain first : buckets) {
      for (Chain each = first; each != null; each = each.nextInBucket) {
        each.forgetChecks();
      }
    }
  }

  private int indexOf(@Nullable Chain before, int key) {
    return Chain.hash(before, key) & (buckets.length - 1);
  }
}
