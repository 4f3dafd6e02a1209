package dev.lockstep.torture.internal;

import dev.lockstep.agent.internal.Attachment;
import dev.lockstep.locks.LockStat;
import dev.lockstep.project.internal.BadInputException;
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
    if (settings.lockdep() || settings.lockstat()) {
      attachTheAgent(settings);
    }
    Torture torture = new Torture(settings);
    Optional<Torture.Failure> failure =
        torture.run(
            () -> control.stopReason().isPresent(), now -> statistics.accept(now.toString()));
    Optional<String> counted =
        settings.lockstat() ? Optional.of(LockStat.json()) : Optional.empty();
    counted.ifPresent(json -> statistics.accept(LockStat.table().stripTrailing()));
    // The agent would print them again as the JVM ends.
    LockStat.setCounting(false);
    LockStat.clear();
    return session.reporter.finish(
        new TortureReport(
            settings.primitive(), torture.statistics(), failure, control.stopReason(), counted));
  }

  private static void attachTheAgent(Settings settings) {
    try {
      Attachment.ensure(settings.lockdep() ? "ignore=com." : "ignore=com.,allow=all");
    } catch (IllegalStateException e) {
      throw new BadInputException("cannot attach the agent to this JVM: " + e.getMessage());
    }
    LockStat.setCounting(settings.lockstat());
  }
}
