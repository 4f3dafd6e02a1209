package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.primitive.Jobs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A class of the user's, as a primitive that has no spec of its own. */
public abstract class OwnCode implements Primitive, Jobs.Climbing {
  final String className;

  OwnCode(String className) {
    this.className = className;
  }

  /** Returns the classes on a path, to be read and not run. */
  public static Classes classes(List<Path> classPath) {
    return new Classes(
        new Program(
            "",
            1,
            OwnCode.class.getClassLoader(),
            classPath,
            Map.of(),
            Map.of(),
            Map.of(),
            Semantics.DEFAULT));
  }

  /** Returns it as any JVM could run it. */
  public abstract PlainRun plainRun(int tasks);

  @Override
  public final String name() {
    return className.replaceFirst(".*[.$]", "");
  }

  @Override
  public final String summary() {
    return className;
  }
}
