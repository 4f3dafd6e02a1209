package dev.lockstep.explorer.internal.state;

/** Numbers tuples of a fixed width, in the order in which they are first seen. */
public final class TupleTable extends HashIndex {
  private final int width;
  private final IntPages contents = new IntPages();
  private int[] wanted = {};

  public TupleTable(int width) {
    this.width = width;
  }

  /** Returns the tuple's id, which equals the former {@link #size} if the tuple is new. */
  public int intern(int[] tuple) {
    long mixed = 0;
    for (int i = 0; i < width; i++) {
      mixed = mix(mixed, tuple[i]);
    }
    wanted = tuple;
    int found = find(finish(mixed));
    if (found >= 0) {
      return found;
    }
    for (int i = 0; i < width; i++) {
      contents.add(tuple[i]);
    }
    return insert(~found, finish(mixed));
  }

  public int get(int id, int column) {
    return contents.get((long) id * width + column);
  }

  public int[] get(int id) {
    int[] tuple = new int[width];
    for (int i = 0; i < width; i++) {
      tuple[i] = get(id, i);
    }
    return tuple;
  }

  @Override
  boolean matches(int id) {
    for (int i = 0; i < width; i++) {
      if (get(id, i) != wanted[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  int hashOf(int id) {
    long mixed = 0;
    for (int i = 0; i < width; i++) {
      mixed = mix(mixed, get(id, i));
    }
    return finish(mixed);
  }
}
