package dev.lockstep.explorer.internal.state;

/** Numbers states, at two bytes for a stack's id while that is enough, and four for each other. */
public final class StateTable extends HashIndex {
  private final int tasks;
  private final int width;
  private final NarrowPages contents = new NarrowPages();
  private final int[] scratch;
  private int[] wanted = {};
  private int offset;

  public StateTable(int tasks, int width) {
    this.tasks = tasks;
    this.width = width;
    scratch = new int[width];
  }

  /** Returns the hash of the state that begins at {@code from} in the array. */
  public int hash(int[] states, int from) {
    long mixed = 0;
    for (int i = 0; i < width; i++) {
      mixed = mix(mixed, states[from + i]);
    }
    return finish(mixed);
  }

  /** Returns the state's id, which equals the former {@link #size} if the state is new. */
  public int intern(int[] states, int from, int hash) {
    wanted = states;
    offset = from;
    int found = find(hash);
    if (found >= 0) {
      return found;
    }
    for (int task = 0; task < tasks; task++) {
      contents.add(states[from + task]);
    }
    for (int i = tasks; i < width; i++) {
      contents.add(states[from + i] >>> Character.SIZE);
      contents.add(states[from + i] & Character.MAX_VALUE);
    }
    return insert(~found, hash);
  }

  public void copy(int id, int[] into, int from) {
    long next = (long) id * (2 * width - tasks);
    for (int task = 0; task < tasks; task++) {
      into[from + task] = contents.get(next++);
    }
    for (int i = tasks; i < width; i++, next += 2) {
      into[from + i] = contents.get(next) << Character.SIZE | contents.get(next + 1);
    }
  }

  @Override
  boolean matches(int id) {
    copy(id, scratch, 0);
    int difference = 0;
    for (int i = 0; i < width; i++) {
      difference |= scratch[i] ^ wanted[offset + i];
    }
    return difference == 0;
  }

  @Override
  int hashOf(int id) {
    copy(id, scratch, 0);
    return hash(scratch, 0);
  }
}
