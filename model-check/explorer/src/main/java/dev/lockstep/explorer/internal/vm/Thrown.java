package dev.lockstep.explorer.internal.vm;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** An exception that the JVM itself throws in the running task. */
final class Thrown extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The internal name of its class. */
  final String className;

  Thrown(Class<? extends Throwable> type) {
    this(type, null);
  }

  Thrown(Class<? extends Throwable> type, @Nullable String message) {
    super(message, null, false, false);
    className = Type.getInternalName(type);
  }

  static Thrown nullPointer() {
    return new Thrown(NullPointerException.class);
  }
}
