package dev.lockstep.runner.internal;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.suite.internal.own.Options;
import dev.lockstep.suite.internal.own.OwnLock;
import dev.lockstep.suite.internal.own.OwnProgram;
import dev.lockstep.suite.internal.own.OwnWorkload;
import dev.lockstep.suite.internal.own.shape.Making;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A lock, a workload or a program of the user's, which has no spec of its own.
 *
 * @param name a source file, or a class
 * @param classPath folders and jars, written as for {@code java}; the working folder if it is null
 *     and there is no project
 */
public record OwnClass(String name, Use use, @Nullable String classPath, Settings settings)
    implements Subject {
  /** What the class is, and what else it takes to run it. */
  public sealed interface Use {}

  /**
   * A lock.
   *
   * @param expression Java that makes one, or null for the constructor without arguments
   * @param methods the names of its methods, by the words for their roles
   */
  public record AsLock(@Nullable String expression, Map<String, String> methods) implements Use {}

  /** A workload. */
  public record AsWorkload() implements Use {}

  /** A class with a {@code main}, which gets these arguments. */
  public record AsProgram(List<String> arguments) implements Use {}

  OwnClass withStarvation() {
    return new OwnClass(name, use, classPath, settings.withStarvation());
  }

  /** Takes the class's binary name, and for a lock how it is made. */
  Primitive primitive(String className, Making making, List<Path> roots, Control control) {
    Options options = settings.options();
    if (use instanceof AsProgram program) {
      return new OwnProgram(className, program.arguments(), roots, options);
    }
    return use instanceof AsLock
        ? new OwnLock(className, making, roots, options, control)
        : new OwnWorkload(className, roots, options);
  }

  /** Returns the subject for a class that is on the checker's own class path, as in a test. */
  public Subject onClassPath() {
    return (session, control) -> List.of(primitive(name, Making.PLAIN, List.of(), control));
  }

  @Override
  public List<Primitive> load(Session session, Control control) {
    LockSource source =
        new LockSource(
            this, session.project.layout().isLockstep() ? List.of() : session.project.classPath());
    session.atEnd(source::close);
    return List.of(source.load(control, session.reporter));
  }
}
