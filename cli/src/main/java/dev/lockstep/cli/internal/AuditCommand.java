package dev.lockstep.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.lockstep.audit.internal.Auditing;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Project;
import dev.lockstep.project.internal.change.Change;
import dev.lockstep.runner.internal.Size;
import java.nio.file.Path;
import java.util.concurrent.Callable;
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
  private final Surroundings around;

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

  @Mixin ProjectOption project = new ProjectOption();

  AuditCommand(Surroundings around) {
    this.around = around;
  }

  @Override
  public Integer call() {
    Size chosen = size.size();
    if ((patch == null) == (revision == null)) {
      throw new BadInputException("audit needs either a PATCH or --against REV");
    }
    return around.run(
        project,
        options,
        !reduction.isOff,
        session -> Auditing.run(session, change(session.project), chosen));
  }

  private Change change(Project changed) {
    return patch != null
        ? Change.ofPatch(changed, patch)
        : Change.since(changed, requireNonNull(revision));
  }
}
