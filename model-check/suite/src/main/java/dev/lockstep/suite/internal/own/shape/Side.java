package dev.lockstep.suite.internal.own.shape;

import static java.util.stream.Collectors.joining;

import dev.lockstep.explorer.internal.classes.VmMethod;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The methods by which a lock is taken and released, for reading or for writing. A method may take
 * the task's number, as in a textbook. Or else what the one returns is a token, which the other
 * takes, or is called on.
 *
 * @param lock null if the lock can only be tried
 * @param others by the signature of the method of {@link Lock} that each stands for
 */
record Side(
    @Nullable VmMethod lock, VmMethod unlock, boolean unlocksToken, Map<String, VmMethod> others) {
  static final String TIMED = "(JLjava/util/concurrent/TimeUnit;)";

  /** Returns the type of the token, which is void if there is none. */
  Type token() {
    Type result = lock == null ? Type.VOID_TYPE : Type.getReturnType(lock.descriptor);
    return unlocksToken || List.of(Type.getArgumentTypes(unlock.descriptor)).equals(List.of(result))
        ? result
        : Type.VOID_TYPE;
  }

  /** Whether the caller has to say which task it is. */
  boolean takesNumber() {
    return lock != null && !lock.descriptor.startsWith("()");
  }

  /** Says how it is called. */
  String words() {
    return Stream.of(Stream.ofNullable(lock), Stream.of(unlock), others.values().stream())
        .flatMap(methods -> methods)
        .map(this::call)
        .collect(joining(", "));
  }

  private String call(VmMethod method) {
    boolean releases = method.equals(unlock) && token().getSort() != Type.VOID;
    if (releases) {
      return unlocksToken ? "its result's " + method.name + "()" : method.name + "(its result)";
    }
    return method.name
        + (method.descriptor.startsWith(TIMED)
            ? "(time, unit)"
            : method.descriptor.startsWith("()") ? "()" : "(the task's number, from 0)");
  }
}
