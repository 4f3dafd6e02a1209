package dev.lockstep.cli.internal;

import dev.lockstep.cli.internal.audit.Audit;
import dev.lockstep.cli.internal.audit.Change;
import dev.lockstep.cli.internal.audit.ChangedCode;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.suite.internal.Specs;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "audit",
    description =
        "Check what a change affects, in a scratch copy. It compiles, and may run, the changed code.")
final class AuditCommand implements Callable<Integer> {
  private final Console console;
  private final Interruption interruption;

  @Parameters(
      arity = "0..1",
      paramLabel = "PATCH",
      description = "From git diff, git format-patch or diff -u.")
  @Nullable Path patch;

  @Option(
      names = "--against",
      paramLabel = "REV",
      description = "In place of a patch: the working tree against a git revision.")
  @Nullable String revision;

  @Mixin SizeOptions size = new SizeOptions();

  @Mixin ReductionOption reduction = new ReductionOption();

  @Mixin SharedOptions options = new SharedOptions();

  AuditCommand(Console console, Interruption interruption) {
    this.console = console;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    size.validate();
    Change change = change();
    try (Reporter reporter = new Reporter(console, options)) {
      reporter.leaveCounterexamplesToTheEnd();
      reporter.quoteFrom(change.after());
      Control control = new Control(options.timeout, reporter.progress(), reduction.reductions());
      interruption.stops(control);
      reporter.progress().progress("compiling", 0);
      try (Audit audit = new Audit(change, control, reporter)) {
        List<String> notices = audit.prepare();
        try {
          List<ChangedCode.Line> unreached = audit.run(size::tasksOf);
          return reporter.finish(
              new AuditReport(change.files(""), notices, reporter.groups(), unreached));
        } catch (BadInputException e) {
          // A removed property may be the very reason why the specs no longer load.
          throw new BadInputException(
              String.join(
                  " ",
                  Stream.concat(
                          Stream.of(String.valueOf(e.getMessage())),
                          notices.stream().map(notice -> "(" + notice + ")"))
                      .toList()));
        }
      }
    }
  }

  private Change change() {
    if (patch != null && revision == null) {
      return Change.ofPatch(Specs.home(), patch);
    }
    if (patch == null && revision != null) {
      return Change.since(Specs.home(), revision);
    }
    throw new BadInputException("audit needs either a PATCH or --against REV");
  }
}
