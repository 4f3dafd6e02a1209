package dev.lockstep.explorer.internal.state;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Numbers sequences of longs, which it stores at one byte for each small number. */
public final class SequenceTable extends HashIndex {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int MAX_BYTES = 10;

  private byte[][] contents = new byte[16][];
  private byte[] buffer = new byte[64];
  private int length;

  /** Reads a stored sequence from its start. */
  static final class Reader {
    private final byte[] bytes;
    private int position;

    private Reader(byte[] bytes) {
      this.bytes = bytes;
    }

    boolean hasNext() {
      return position < bytes.length;
    }

    long next() {
      long zigzag = nextUnsigned();
      return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    int nextInt() {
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
    long rest = unsigned;
    while ((rest & ~0x7FL) != 0) {
      buffer[length++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    buffer[length++] = (byte) rest;
  }

  /** Returns the id of the sequence under construction, and starts an empty one. */
  public int intern() {
    int hash = hash(buffer, length);
    int id = find(hash);
    if (id < 0) {
      if (size() == contents.length) {
        contents = Arrays.copyOf(contents, 2 * size());
      }
      contents[size()] = Arrays.copyOf(buffer, length);
      id = insert(~id, hash);
    }
    length = 0;
    return id;
  }

  Reader read(int id) {
    return new Reader(contents[id]);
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
    return Arrays.equals(contents[id], 0, contents[id].length, buffer, 0, length);
  }

  @Override
  int hashOf(int id) {
    return hash(contents[id], contents[id].length);
  }

  private static int hash(byte[] bytes, int length) {
    long mixed = length;
    int i = 0;
    for (; i + Long.BYTES <= length; i += Long.BYTES) {
      mixed = mix(mixed, (long) LONGS.get(bytes, i));
    }
    long tail = 0;
    for (; i < length; i++) {
      tail = tail << 8 | (bytes[i] & 0xFF);
    }
    return finish(mix(mixed, tail));
  }
}
