package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import java.util.Optional;

/** Names for a program's objects and values, where the defaults would say too little. */
public interface Vocabulary {
  /** Has a name for nothing. */
  Vocabulary NONE = new Vocabulary() {};

  default Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return Optional.empty();
  }

  /** Decodes a number in a field, which is named as in {@code Lock.word}. */
  default Optional<String> decode(String field, long value) {
    return Optional.empty();
  }
}
