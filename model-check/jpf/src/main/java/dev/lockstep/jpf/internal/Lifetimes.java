package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.VmClass;
import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Which objects are dead, whose call made them, and their numbers. Most objects have no entry. */
final class Lifetimes {
  private static final int NOBODY = -1;

  private record Life(VmClass type, int maker, int serial, boolean dead) {}

  private final Int2ObjectMap<Life> lives = new Int2ObjectArrayMap<>();

  /** Returns a copy with the entries of these objects. */
  Lifetimes retaining(IntPredicate reachable) {
    Lifetimes copy = new Lifetimes();
    lives
        .keySet()
        .intStream()
        .filter(reachable)
        .forEach(object -> copy.lives.put(object, lives.get(object)));
    return copy;
  }

  void begin(int object, VmClass type, int task) {
    boolean scoped = type.is(VmClass.Trait.CALL_SCOPED);
    boolean numbered = type.is(VmClass.Trait.NUMBERED);
    if (scoped || numbered) {
      lives.put(
          object, new Life(type, scoped ? task : NOBODY, numbered ? freeSerial(type) : 0, false));
    }
  }

  private int freeSerial(VmClass type) {
    BitSet used = new BitSet();
    lives.values().stream()
        .filter(life -> life.type().equals(type))
        .forEach(life -> used.set(life.serial()));
    return used.nextClearBit(1);
  }

  void end(int object, VmClass type) {
    lives.put(object, new Life(type, NOBODY, serial(object), true));
  }

  boolean isDead(int object) {
    return lives.containsKey(object) && lives.get(object).dead();
  }

  boolean isMadeBy(int object, int task) {
    return maker(object) == task;
  }

  int maker(int object) {
    return lives.containsKey(object) ? lives.get(object).maker() : NOBODY;
  }

  int serial(int object) {
    return lives.containsKey(object) ? lives.get(object).serial() : 0;
  }

  IntList madeBy(int task) {
    return IntArrayList.toList(lives.keySet().intStream().filter(object -> isMadeBy(object, task)));
  }
}
