package dev.lockstep.explorer.internal.weak;

import dev.lockstep.explorer.internal.LimitException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * The working copy of a state's memory: the writes that can still be read, and who knows of which.
 *
 * <p>A <em>message</em> is one write. They lie in the order of their cells, and within a cell in
 * coherence order. A cell's first message is its <em>base</em>, and no task can get before that.
 * The value of its last is in the heap. A cell that is not listed has a base and nothing else.
 *
 * <p>A set of messages is a long, with a bit for each. It has no base, and with any message it has
 * those before it in its cell. A <em>view</em> is three such sets; see {@link Rules}.
 */
final class Messages {
  static final int MAX = Long.SIZE;

  // The sets of a view.
  static final int SEEN = 0;
  static final int TOTAL = 1;
  static final int FENCED = 2;
  static final int VIEW = 3;

  // A task's views: what it knows, what it will after an acquire fence, and what it did at its last
  // release fence.
  static final int NOW = 0;
  static final int PENDING = VIEW;
  static final int RELEASED = 2 * VIEW;
  static final int VIEWS = 3 * VIEW;

  // Its other sets: what its reads cannot get before, since a load-load fence; and its own writes,
  // for a store-store fence.
  static final int LOADED = VIEWS;
  static final int STORED = VIEWS + 1;
  static final int TASK_SETS = VIEWS + 2;

  // A message's sets: the view that it carries, and then the pasts of its write, of its reads, and
  // of all accesses before the base.
  static final int WRITTEN = VIEW;
  static final int READ = VIEW + 1;
  static final int EARLIER = VIEW + 2;
  static final int MESSAGE_SETS = 2 * VIEW;

  /** In a message's flags: it is a read-modify-write of the one before, so nothing fits between. */
  static final int ATTACHED = 1;

  /** In a message's flags: it passes on some release, even if its view is empty. */
  static final int CARRIES = 2;

  final int tasks;
  int count;

  /** A bit for each task that has passed a release fence or a store-store fence. */
  int releasers;

  final int[] cells = new int[MAX];
  final long[] values = new long[MAX];
  final int[] flags = new int[MAX];

  /** The sets of the tasks, and then those of the messages. */
  final long[] sets;

  /** Each message's address in {@link Carriers} when the step began. */
  final int[] carriers = new int[MAX];

  /** The addresses of the messages that the step has dropped. */
  final IntArrayList dropped = new IntArrayList();

  Messages(int tasks) {
    this.tasks = tasks;
    sets = new long[ofMessage(MAX)];
  }

  /** Returns where a task's sets begin. */
  static int ofTask(int task) {
    return task * TASK_SETS;
  }

  /** Returns where a message's sets begin. */
  int ofMessage(int message) {
    return tasks * TASK_SETS + message * MESSAGE_SETS;
  }

  /** Whether the set with this index is a past in the total order, as {@link Rules} has it. */
  boolean isPast(int index) {
    int first = ofMessage(0);
    if (index >= first) {
      return (index - first) % MESSAGE_SETS != SEEN;
    }
    return index % TASK_SETS < VIEWS && index % TASK_SETS % VIEW != SEEN;
  }

  void copyFrom(Messages other) {
    count = other.count;
    releasers = other.releasers;
    System.arraycopy(other.cells, 0, cells, 0, count);
    System.arraycopy(other.values, 0, values, 0, count);
    System.arraycopy(other.flags, 0, flags, 0, count);
    System.arraycopy(other.carriers, 0, carriers, 0, count);
    System.arraycopy(other.sets, 0, sets, 0, ofMessage(count));
    dropped.clear();
  }

  /** Returns a cell's last message, or the complement of the place where its first would be. */
  int find(int cell) {
    int after = 0;
    while (after < count && cells[after] <= cell) {
      after++;
    }
    return after > 0 && cells[after - 1] == cell ? after - 1 : ~after;
  }

  /** Returns a cell's last message, and lists the cell if need be. */
  int latest(int cell) {
    int found = find(cell);
    if (found < 0) {
      insert(~found, cell, Carriers.of(cell, 0));
    }
    return found < 0 ? ~found : found;
  }

  boolean isBase(int message) {
    return message == 0 || cells[message - 1] != cells[message];
  }

  boolean isLatest(int message) {
    return message + 1 == count || cells[message + 1] != cells[message];
  }

  int baseOf(int message) {
    int base = message;
    while (!isBase(base)) {
      base--;
    }
    return base;
  }

  boolean has(int message, int flag) {
    return (flags[message] & flag) != 0;
  }

  /** Returns the set of a message and those before it in its cell. */
  long upTo(int message) {
    return (-1L >>> (MAX - 1 - message)) & (-2L << baseOf(message));
  }

  /** Returns the last message up to this one that is in the set, or else the cell's base. */
  int lastIn(long set, int message) {
    long known = set & upTo(message);
    return known == 0 ? baseOf(message) : MAX - 1 - Long.numberOfLeadingZeros(known);
  }

  /** Adds a message that carries nothing. Every set that has the next one of its cell gets it. */
  void insert(int message, int cell, int carrier) {
    if (count == MAX) {
      throw new LimitException(
          "more than " + MAX + " writes have to be kept at once; limit the rounds or the history");
    }
    shift(message, message + 1);
    cells[message] = cell;
    values[message] = 0;
    flags[message] = 0;
    carriers[message] = carrier;
    Arrays.fill(sets, ofMessage(message), ofMessage(message + 1), 0);
    long above = -1L << message;
    long staying = isLatest(message) ? ~above : ~(above << 1);
    for (int i = 0, end = ofMessage(count); i < end; i++) {
      sets[i] = (sets[i] & staying) | (sets[i] & above) << 1;
    }
  }

  /** Drops the messages from a cell's base up to {@code end}, which is not one of them. */
  void drop(int base, int end) {
    dropped.addElements(dropped.size(), carriers, base, end - base);
    remove(base, end);
  }

  /** As {@link #drop}, but what the messages know of accesses stays at their addresses. */
  void remove(int base, int end) {
    shift(end, base);
    // Whatever takes their place is a base.
    long above = -2L << base;
    long below = ~(-1L << base);
    for (int i = 0, last = ofMessage(count); i < last; i++) {
      sets[i] = (sets[i] & below) | (sets[i] >>> (end - base) & above);
    }
    if (base < count) {
      flags[base] &= ~ATTACHED;
    }
  }

  private void shift(int from, int to) {
    int length = count - from;
    System.arraycopy(cells, from, cells, to, length);
    System.arraycopy(values, from, values, to, length);
    System.arraycopy(flags, from, flags, to, length);
    System.arraycopy(carriers, from, carriers, to, length);
    System.arraycopy(sets, ofMessage(from), sets, ofMessage(to), length * MESSAGE_SETS);
    count = to + length;
  }

  /** Puts the messages back in order after their cells have changed. */
  void sort() {
    for (int next = 1; next < count; next++) {
      for (int message = next; message > 0 && cells[message - 1] > cells[message]; message--) {
        swapWithNext(message - 1);
      }
    }
  }

  private void swapWithNext(int message) {
    IntArrays.swap(cells, message, message + 1);
    LongArrays.swap(values, message, message + 1);
    IntArrays.swap(flags, message, message + 1);
    IntArrays.swap(carriers, message, message + 1);
    LongArrays.swap(sets, ofMessage(message), ofMessage(message + 1), MESSAGE_SETS);
    for (int i = 0, end = ofMessage(count); i < end; i++) {
      sets[i] ^= ((sets[i] ^ sets[i] >>> 1) & 1L << message) * 3;
    }
  }
}
