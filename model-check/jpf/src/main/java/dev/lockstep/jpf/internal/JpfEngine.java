package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.jpf.internal.link.Jpf;
import java.io.IOException;
import java.util.List;

/** Java PathFinder as an {@link Engine}. JPF has static state, so a new space ends the last one. */
public final class JpfEngine implements Engine {
  private static final int JDK = 17;

  private final JpfHome home;
  private final Jpf jpf;

  private JpfEngine(JpfHome home, Jpf jpf) {
    this.home = home;
    this.jpf = jpf;
  }

  /**
   * Links to a build of JPF.
   *
   * @throws NoJpfException if it is of another branch, or this is another JDK
   */
  public static JpfEngine of(JpfHome home) {
    return of(home, Runtime.version().feature());
  }

  static JpfEngine of(JpfHome home, int jdk) {
    if (jdk != JDK) {
      throw new NoJpfException("this is JDK " + jdk + ", on which JPF does not run; set JAVA_HOME");
    }
    try {
      return new JpfEngine(home, new Jpf(home.jars()));
    } catch (UnsupportedClassVersionError e) {
      throw new NoJpfException(home.jar() + " was built with a later JDK");
    } catch (ReflectiveOperationException | IOException | LinkageError e) {
      throw new NoJpfException(
          home.jar() + " is not of the right branch: it lacks " + e.getMessage());
    }
  }

  @Override
  public String name() {
    return "jpf";
  }

  @Override
  public boolean checksLiveness() {
    return false;
  }

  @Override
  public Space open(Program program) {
    if (!program.semantics().withRounds(List.of()).equals(Semantics.DEFAULT)) {
      throw new RefusedException("JPF has no weak memory, and only the usual threads and clock");
    }
    return new JpfSpace(new World(jpf, home, program));
  }
}
