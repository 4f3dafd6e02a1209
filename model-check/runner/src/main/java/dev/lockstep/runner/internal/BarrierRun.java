package dev.lockstep.runner.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Barriers;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.primitive.CodeUse;
import dev.lockstep.refinement.internal.primitive.Jobs;
import dev.lockstep.report.internal.Reporter;
import java.util.List;

/** The work of {@code lockstep barriers}. */
public final class BarrierRun {
  private BarrierRun() {}

  /** Takes a subject of one primitive, and returns the exit code. */
  public static int run(Session session, Subject subject, Size size) {
    Reporter reporter = session.reporter;
    Control control = session.start();
    Primitive primitive = subject.load(session, control).get(0);
    List<String> classes = classesOf(primitive);
    List<Scenario> scenarios = primitive.weakScenarios(size.tasksOf(primitive, MemoryModel.WEAK));
    if (scenarios.isEmpty()) {
      throw new BadInputException(primitive.name() + " has no scenario under weak memory");
    }
    reporter.begin(primitive.name());
    Barriers barriers = new Barriers(classes, control);
    for (Scenario scenario : scenarios) {
      reporter.done(primitive.name(), barriers.add(scenario));
      // The larger rungs of a ladder would only show the same fault again.
      if (reporter.outcome() != Outcome.HOLDS && primitive instanceof Jobs.Climbing) {
        break;
      }
    }
    return reporter.outcome() == Outcome.HOLDS
        ? reporter.finish(new BarrierReport(primitive.name(), classes, barriers.weakenEach()))
        : reporter.finish();
  }

  /** Returns the binary names of the classes that can be changed. There has to be one. */
  public static List<String> classesOf(Primitive primitive) {
    List<String> classes = CodeUse.of(primitive).ordered();
    if (classes.isEmpty()) {
      throw new BadInputException(
          primitive instanceof Jobs.Climbing
              ? primitive.summary()
                  + " is the JDK's or Lockstep's, and this command changes only code of your own"
              : primitive.name() + " names no class in Primitive.code()");
    }
    return classes;
  }
}
