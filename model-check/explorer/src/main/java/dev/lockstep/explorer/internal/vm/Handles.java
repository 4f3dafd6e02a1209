package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The objects of opaque classes. Each has one cell, with the index of what it stands for: a
 * string's text, a class, or the field behind a VarHandle.
 */
public final class Handles {
  private static final int MAX_STRING_LENGTH = 10_000;

  private record Key(String className, Object meaning) {}

  private final Classes classes;
  private final Heap heap;
  private final List<Object> meanings = new ArrayList<>();
  private final Map<Object, Integer> indexes = new HashMap<>();
  private final Map<Key, Integer> shared = new HashMap<>();

  Handles(Classes classes, Heap heap) {
    this.classes = classes;
    this.heap = heap;
  }

  public int indexOf(Object meaning) {
    return indexes.computeIfAbsent(
        meaning,
        unused -> {
          meanings.add(meaning);
          return meanings.size() - 1;
        });
  }

  public Object withIndex(int index) {
    return meanings.get(index);
  }

  /** Returns the one pinned object of this class with this meaning. */
  int shared(String className, Object meaning) {
    Key key = new Key(className, meaning);
    if (!shared.containsKey(key)) {
      heap.asSetUp(() -> shared.put(key, fresh(className, meaning)));
    }
    return Objects.requireNonNull(shared.get(key));
  }

  int fresh(String className, Object meaning) {
    VmClass type = classes.named(className);
    int object = heap.newObject(type);
    if (type.is(VmClass.Trait.OPAQUE)) {
      heap.write(object + 1, indexOf(meaning));
    }
    return object;
  }

  /** Returns a new string. */
  int text(String text) {
    if (text.length() > MAX_STRING_LENGTH) {
      throw new LimitException("a string grows longer than " + MAX_STRING_LENGTH + " characters");
    }
    return fresh("java/lang/String", text);
  }

  int literal(String text) {
    return shared("java/lang/String", text);
  }

  int mirror(VmClass type) {
    return shared("java/lang/Class", type);
  }

  <T> T meaning(int object, Class<T> kind) {
    if (object == 0) {
      throw Thrown.nullPointer();
    }
    return kind.cast(meanings.get((int) heap.read(object + 1)));
  }
}
