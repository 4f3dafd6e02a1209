package dev.lockstep.torture.internal;

import dev.lockstep.refinement.internal.Control;
import dev.lockstep.runner.internal.Session;
import java.util.Optional;
import java.util.function.Consumer;

/** The work of {@code lockstep torture}. */
public final class Torturing {
  private Torturing() {}

  /** Returns the exit code. {@code statistics} gets a line now and then. */
  public static int run(Session session, Settings settings, Consumer<String> statistics) {
    Control control = session.start();
    Torture torture = new Torture(settings);
    Optional<Torture.Failure> failure =
        torture.run(
            () -> control.stopReason().isPresent(), now -> statistics.accept(now.toString()));
    return session.reporter.finish(
        new TortureReport(
            settings.primitive(), torture.statistics(), failure, control.stopReason()));
  }
}
