package dev.lockstep.agent.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.lockstep.agent.internal.output.Trace;
import dev.lockstep.locks.internal.lockdep.Validator;
import java.lang.StackWalker.StackFrame;
import java.util.Collections;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the program's code on the stack of a hook. */
final class Callers {
  private static final int MAX_FRAMES = 40;

  /** A method reference leaves only a hidden frame, and that says whose call it is. */
  private static final StackWalker WALKER =
      StackWalker.getInstance(
          Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES));

  private final Scope scope;

  Callers(Scope scope) {
    this.scope = scope;
  }

  private static boolean isAgent(String type) {
    return type.startsWith("dev.lockstep.agent.internal.") || type.equals(Scope.BRIDGE);
  }

  private static boolean isGoBetween(String type) {
    return isAgent(type)
        || type.startsWith("java.lang.invoke.")
        || type.startsWith("java.lang.reflect.")
        || type.startsWith("jdk.internal.reflect.")
        || type.equals("dev.lockstep.locks.Lockdep")
        || type.equals("dev.lockstep.locks.WwTransaction");
  }

  /** Returns who is making a lock or a collection, or null if that code is not watched. */
  @Nullable Place makerOf(Object made) {
    return first(
        frame ->
            frame.getDeclaringClass() == Collections.class
                || (frame.getDeclaringClass().isInstance(made)
                    && frame.getMethodName().equals("<init>")));
  }

  /** Returns who is calling a lock, or null if that code is not watched. */
  @Nullable Place userOf(Object lock) {
    Class<?> own = requireNonNull(Identities.knownClassOf(lock));
    return first(
        frame ->
            frame.getDeclaringClass().isAssignableFrom(own)
                || frame.getDeclaringClass().getNestHost() == own.getNestHost());
  }

  /** Returns whose call has led to the JDK's code, or null if that code is not watched. */
  @Nullable Place userOfTheJdk() {
    return first(frame -> Scope.isJdk(frame.getDeclaringClass()));
  }

  private @Nullable Place first(Predicate<StackFrame> skipped) {
    return WALKER.walk(
        frames ->
            placeIn(
                frames
                    .dropWhile(frame -> isGoBetween(frame.getClassName()) || skipped.test(frame))
                    .iterator()));
  }

  /**
   * All frames up to the program's first have to be watched. The place is its first visible one.
   */
  private @Nullable Place placeIn(Iterator<StackFrame> frames) {
    String innermost = "";
    boolean isPrograms = false;
    while (frames.hasNext()) {
      StackFrame frame = frames.next();
      Class<?> type = frame.getDeclaringClass();
      if (!isPrograms && !scope.watches(type)) {
        return null;
      }
      isPrograms |= !Scope.isJdk(type);
      String within = frame.getMethodName() + frame.getDescriptor() + frame.getByteCodeIndex();
      if (!Scope.isJdk(type) && !type.isHidden()) {
        return Place.of(
            type.getName(), within + innermost, frame.getFileName(), frame.getLineNumber());
      }
      if (!isPrograms && innermost.isEmpty()) {
        // One call of the JDK may make several locks.
        innermost = " " + type.getName() + within;
      }
    }
    return isPrograms ? new Place("", "a method reference") : null;
  }

  /** Returns the program's nearest frame, as a stack trace shows it. */
  static String site() {
    return WALKER.walk(
        frames ->
            frames
                .filter(
                    frame ->
                        !isAgent(frame.getClassName())
                            && !frame.getClassName().startsWith("dev.lockstep.locks.")
                            && !Scope.isJdk(frame.getDeclaringClass())
                            && !frame.getDeclaringClass().isHidden())
                .findFirst()
                .map(frame -> frame.toStackTraceElement().toString())
                .orElse("(the JDK)"));
  }

  static Trace trace() {
    Thread thread = Thread.currentThread();
    return new Trace(
        thread.getName().isEmpty() ? thread.toString() : thread.getName(),
        Stream.of(new Throwable().getStackTrace())
            .filter(
                frame ->
                    !isAgent(frame.getClassName())
                        && !frame.getClassName().startsWith(Validator.class.getPackageName()))
            .limit(MAX_FRAMES)
            .toList());
  }
}
