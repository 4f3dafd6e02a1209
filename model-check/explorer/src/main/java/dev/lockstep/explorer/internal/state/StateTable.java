package dev.lockstep.explorer.internal.state;

/** Numbers states, at two bytes for a stack's id while that is enough, and four for the heap's. */
public final class StateTable extends HashIndex {
  private final int tasks;
  private final NarrowPages contents = new NarrowPages();
  private final int[] scratch;
  private int[] wanted = {};
  private int offset;

  public StateTable(int tasks) {
    this.tasks = tasks;
    scratch = new int[tasks + 1];
  }

  /** Returns the hash of the state that begins at {@code from} in the array. */
  public int hash(int[] states, int from) {
    long mixed = 0;
    for (int i = 0; i <= tasks; i++) {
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
    contents.add(states[from + tasks] >>> Character.SIZE);
    contents.add(states[from + tasks] & Character.MAX_VALUE);
    return insert(~found, hash);
  }

  public void copy(int id, int[] into, int from) {
    long row = (long) id * (tasks + 2);
    for (int task = 0; task < tasks; task++) {
      into[from + task] = contents.get(row + task);
    }
    into[from + tasks] =
        contents.get(row + tasks) << Character.SIZE | contents.get(row + tasks + 1);
  }

  @Override
  boolean matches(int id) {
    copy(id, scratch, 0);
    int difference = 0;
    for (int i = 0; i <= tasks; i++) {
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
