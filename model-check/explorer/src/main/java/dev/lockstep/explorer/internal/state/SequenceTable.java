package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.LimitException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Numbers sequences of longs, which it stores at one byte for each small number. */
public final class SequenceTable extends HashIndex {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int MAX_BYTES = 10;

  // The sequences lie one after the other in pages, each behind its length.
  private static final int ALIGNMENT = 4;
  private static final int OFFSET_BITS = 16;
  private static final int PAGE = ALIGNMENT << OFFSET_BITS;
  private static final int MAX_PAGES = 1 << (Integer.SIZE - OFFSET_BITS);

  private byte[][] pages = {new byte[64]};
  private int page;
  private int used;

  /** By id: the page, and below it the offset in units of {@link #ALIGNMENT}. */
  private int[] places = new int[16];

  private byte[] buffer = new byte[64];
  private int length;

  /** Reads a stored sequence from its start. */
  public static final class Reader {
    private final byte[] bytes;
    private final int end;
    private int position;

    private Reader(byte[] bytes, int start) {
      this.bytes = bytes;
      position = start;
      int length = (int) nextUnsigned();
      end = position + length;
    }

    public boolean hasNext() {
      return position < end;
    }

    public long next() {
      long zigzag = nextUnsigned();
      return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    public int nextInt() {
      return (int) next();
    }

    private long nextUnsigned() {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = bytes[position++];
        value |= (part & 0x7FL) << shift;
        if (part >= 0) {
          return value;
        }
      }
    }
  }

  /** Adds a number to the sequence under construction. */
  public void append(long value) {
    makeRoom(1);
    put((value << 1) ^ (value >> 63));
  }

  /** Adds numbers that are not negative, for {@link #readUnsigned}. */
  void appendUnsigned(int[] values, int count) {
    makeRoom(count);
    for (int i = 0; i < count; i++) {
      put(values[i]);
    }
  }

  private void makeRoom(int numbers) {
    if (length + MAX_BYTES * numbers > buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * (length + MAX_BYTES * numbers));
    }
  }

  private void put(long unsigned) {
    length = put(unsigned, buffer, length);
  }

  /** Returns the position after the number. */
  private static int put(long unsigned, byte[] into, int start) {
    long rest = unsigned;
    int position = start;
    while ((rest & ~0x7FL) != 0) {
      into[position++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    into[position] = (byte) rest;
    return position + 1;
  }

  /** Returns the id of the sequence under construction, and starts an empty one. */
  public int intern() {
    int hash = hash(buffer, 0, length);
    int id = find(hash);
    if (id < 0) {
      keep();
      id = insert(~id, hash);
    }
    length = 0;
    return id;
  }

  private void keep() {
    int needed = MAX_BYTES + length;
    if (used + needed > PAGE) {
      turnPage(Math.max(PAGE, needed));
    } else if (used + needed > pages[page].length) {
      pages[page] = Arrays.copyOf(pages[page], Math.min(PAGE, 2 * (used + needed)));
    }
    if (size() == places.length) {
      places = Arrays.copyOf(places, size() + size() / 2);
    }
    places[size()] = page << OFFSET_BITS | used / ALIGNMENT;
    int start = put(length, pages[page], used);
    System.arraycopy(buffer, 0, pages[page], start, length);
    used = (start + length + ALIGNMENT - 1) & -ALIGNMENT;
  }

  private void turnPage(int bytes) {
    if (page + 1 == MAX_PAGES) {
      throw new LimitException("a table has more than " + size() + " entries");
    }
    if (++page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
    }
    pages[page] = new byte[bytes];
    used = 0;
  }

  public Reader read(int id) {
    return new Reader(
        pages[places[id] >>> OFFSET_BITS], ALIGNMENT * (places[id] & ((1 << OFFSET_BITS) - 1)));
  }

  /** Fills the array with a stored sequence, and then with zeros. */
  void readUnsigned(int id, int[] into) {
    Reader reader = read(id);
    int count = 0;
    while (reader.hasNext()) {
      into[count++] = (int) reader.nextUnsigned();
    }
    Arrays.fill(into, count, into.length, 0);
  }

  @Override
  boolean matches(int id) {
    Reader stored = read(id);
    return Arrays.equals(stored.bytes, stored.position, stored.end, buffer, 0, length);
  }

  @Override
  int hashOf(int id) {
    Reader stored = read(id);
    return hash(stored.bytes, stored.position, stored.end);
  }

  private static int hash(byte[] bytes, int start, int end) {
    long mixed = (long) end - start;
    int i = start;
    for (; i + Long.BYTES <= end; i += Long.BYTES) {
      mixed = mix(mixed, (long) LONGS.get(bytes, i));
    }
    long tail = 0;
    for (; i < end; i++) {
      tail = tail << 8 | (bytes[i] & 0xFF);
    }
    return finish(mix(mixed, tail));
  }
}
