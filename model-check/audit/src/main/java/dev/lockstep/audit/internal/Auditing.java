package dev.lockstep.audit.internal;

import static java.util.stream.Collectors.joining;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.change.Change;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.report.internal.Reporter;
import dev.lockstep.runner.internal.Session;
import dev.lockstep.runner.internal.Size;
import java.util.List;
import java.util.stream.Stream;

/** The work of {@code lockstep audit}. */
public final class Auditing {
  private Auditing() {}

  /** Returns the exit code. */
  public static int run(Session session, Change change, Size size) {
    Reporter reporter = session.reporter;
    reporter.leaveCounterexamplesToTheEnd();
    reporter.quoteFrom(change.after());
    Control control = session.start();
    reporter.progress().progress("compiling", 0);
    try (Prepared prepared = new Prepared(session.project, change)) {
      try {
        List<ChangedCode.Line> unreached =
            new Audit(prepared, control, reporter).run(size::tasksOf);
        return reporter.finish(
            new AuditReport(
                prepared.impact.filesRead(), prepared.notices, reporter.groups(), unreached));
      } catch (BadInputException e) {
        // A removed property may be the very reason why the specs no longer load.
        throw new BadInputException(
            Stream.concat(
                    Stream.of(String.valueOf(e.getMessage())),
                    prepared.notices.stream().map(notice -> "(" + notice + ")"))
                .collect(joining(" ")));
      }
    }
  }
}
