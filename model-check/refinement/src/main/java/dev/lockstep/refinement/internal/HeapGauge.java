package dev.lockstep.refinement.internal;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;

/** Notices a full heap early: a JVM collects garbage for a long time before it gives up. */
final class HeapGauge {
  private static final double FULL = 0.95;

  /** The pools of long-lived objects, which are those that support a threshold. */
  private static final List<MemoryPoolMXBean> POOLS =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
          .toList();

  private HeapGauge() {}

  static boolean isFull() {
    if (!wasFullAfterLastCollection()) {
      return false;
    }
    // The figure may date from a search that has ended since.
    System.gc();
    return wasFullAfterLastCollection();
  }

  private static boolean wasFullAfterLastCollection() {
    for (MemoryPoolMXBean pool : POOLS) {
      MemoryUsage usage = pool.getCollectionUsage();
      if (usage != null && usage.getMax() > 0 && usage.getUsed() > FULL * usage.getMax()) {
        return true;
      }
    }
    return false;
  }
}
