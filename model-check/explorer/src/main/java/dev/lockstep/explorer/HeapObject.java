package dev.lockstep.explorer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object in a {@link Snapshot}. Two are equal if they are the same object. Asking for a field
 * that is missing or of another type throws a {@link RefusedException} that names it.
 */
public interface HeapObject {
  /** Returns the binary name of the object's class. */
  String className();

  /**
   * Returns the object's number if the scenario numbers its class, and otherwise 0. It is the
   * lowest, from 1, that no other reachable object of the class had when a task made this one.
   */
  int serial();

  /** Returns a field of an integral type. */
  long number(String field);

  /** Returns a boolean field. */
  boolean flag(String field);

  /** Returns a reference field. */
  @Nullable HeapObject reference(String field);

  /** Returns a reference field that must not be null. */
  default HeapObject object(String field) {
    HeapObject object = reference(field);
    if (object == null) {
      throw new RefusedException(className() + "." + field + " is null");
    }
    return object;
  }

  /** Returns the elements of an array of references. */
  List<@Nullable HeapObject> elements();
}
