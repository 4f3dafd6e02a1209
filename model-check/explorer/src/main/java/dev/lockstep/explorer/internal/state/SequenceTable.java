package dev.lockstep.explorer.internal.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers sequences of longs, which it stores at one byte for each small number. */
public final class SequenceTable extends HashIndex {
  private final List<byte[]> contents = new ArrayList<>();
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
      long zigzag = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = bytes[position++];
        zigzag |= (part & 0x7FL) << shift;
        if (part >= 0) {
          return (zigzag >>> 1) ^ -(zigzag & 1);
        }
      }
    }

    int nextInt() {
      return (int) next();
    }
  }

  /** Adds a number to the sequence under construction. */
  public void append(long value) {
    if (length + 10 > buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
    long zigzag = (value << 1) ^ (value >> 63);
    while ((zigzag & ~0x7FL) != 0) {
      buffer[length++] = (byte) (zigzag | 0x80);
      zigzag >>>= 7;
    }
    buffer[length++] = (byte) zigzag;
  }

  /** Returns the id of the sequence under construction, and starts an empty one. */
  public int intern() {
    int hash = hash(buffer, length);
    int id = find(hash);
    if (id < 0) {
      contents.add(Arrays.copyOf(buffer, length));
      id = insert(~id, hash);
    }
    length = 0;
    return id;
  }

  Reader read(int id) {
    return new Reader(contents.get(id));
  }

  @Override
  boolean matches(int id) {
    byte[] stored = contents.get(id);
    return Arrays.equals(stored, 0, stored.length, buffer, 0, length);
  }

  @Override
  int hashOf(int id) {
    return hash(contents.get(id), contents.get(id).length);
  }

  private static int hash(byte[] bytes, int length) {
    long mixed = length;
    for (int i = 0; i < length; i++) {
      mixed = mix(mixed, bytes[i]);
    }
    return finish(mixed);
  }
}
