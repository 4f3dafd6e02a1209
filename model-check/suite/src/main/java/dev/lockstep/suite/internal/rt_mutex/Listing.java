package dev.lockstep.suite.internal.rt_mutex;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;

/**
 * One task adds and removes three entries of a {@link PriorityList}, in any order and with any key.
 */
final class Listing implements Workload {
  private static final int ENTRIES = 3;

  private static final class Item {
    final PriorityList.Entry<Item> entry = new PriorityList.Entry<>(this);
    boolean listed;
  }

  private final PriorityList<Item> list = new PriorityList<>();
  private final Item[] items = {new Item(), new Item(), new Item()};

  @Override
  public void run(int task) {
    while (true) {
      Steps.idle();
      Item item = items[Steps.choose(ENTRIES)];
      item.listed = !item.listed;
      if (item.listed) {
        int key = Steps.choose(2);
        list.add(item.entry, key);
        Item next = item.entry.following();
        require(
            item.entry.key() == key && (next == null || next.entry.key() < key),
            "an entry has passed an equal");
      } else {
        list.remove(item.entry);
      }
      requireWhole();
    }
  }

  private void requireWhole() {
    int missing = 0;
    for (Item each : items) {
      require(list.contains(each.entry) == each.listed, "the list is wrong about an entry");
      missing += each.listed ? 1 : 0;
    }
    int bound = Integer.MAX_VALUE;
    for (Item each = list.first(); each != null; each = each.entry.following()) {
      require(
          each.listed && each.entry.key() <= bound && missing-- > 0, "the list is out of order");
      bound = each.entry.key();
    }
    require(missing == 0, "the list has lost an entry");
  }
}
