package dev.lockstep.junit.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.junit.LockstepCheck;
import dev.lockstep.project.internal.Project;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.report.internal.Console;
import dev.lockstep.report.internal.ExitCode;
import dev.lockstep.report.internal.Group;
import dev.lockstep.report.internal.Json;
import dev.lockstep.report.internal.Output;
import dev.lockstep.report.internal.ReportFolder;
import dev.lockstep.runner.internal.Check;
import dev.lockstep.runner.internal.Complaints;
import dev.lockstep.runner.internal.OwnClass;
import dev.lockstep.runner.internal.Session;
import dev.lockstep.runner.internal.Settings;
import dev.lockstep.runner.internal.Size;
import dev.lockstep.runner.internal.Spread;
import dev.lockstep.runner.internal.Subject;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;

/** One test: the check under one memory model, and then the method's body. */
record CheckRun(LockstepCheck check, MemoryModel memory)
    implements TestTemplateInvocationContext, BeforeTestExecutionCallback {
  private static final String REPORTS = "lockstep.reports";

  @Override
  public String getDisplayName(int index) {
    return memory == MemoryModel.WEAK ? "weak memory" : "sequential consistency";
  }

  @Override
  public List<Extension> getAdditionalExtensions() {
    return List.of(this);
  }

  @Override
  public void beforeTestExecution(ExtensionContext context) {
    Class<?> checked = checked();
    Method test = context.getRequiredTestMethod();
    Path folder =
        Path.of(context.getConfigurationParameter(REPORTS).orElse("target/lockstep"))
            .resolve(
                context.getRequiredTestClass().getName()
                    + "."
                    + test.getName()
                    + "-"
                    + Json.word(memory))
            .toAbsolutePath();
    List<Group> groups = run(checked, folder);
    String coverage =
        Group.scopeOf(groups).text() + "\n\nReport: " + folder.resolve(ReportFolder.PAGE).toUri();
    Outcome outcome = Group.outcomeOf(groups);
    if (outcome == Outcome.HOLDS) {
      context.publishReportEntry("lockstep", coverage);
      return;
    }
    Finding first =
        groups.stream()
            .flatMap(group -> group.findings().stream())
            .filter(finding -> finding.outcome() == outcome)
            .findFirst()
            .orElseThrow();
    AssertionError failure = new AssertionError(explain(first) + "\n" + coverage);
    failure.setStackTrace(
        Stream.concat(
                new TraceFrames(checked).of(first).stream(),
                Stream.of(new TraceFrames(test.getDeclaringClass()).of(test)))
            .toArray(StackTraceElement[]::new));
    throw failure;
  }

  private static String explain(Finding finding) {
    String place = " in the scenario " + finding.bounds().subject();
    return finding.outcome() == Outcome.VIOLATED
        ? finding.name()
            + " is violated"
            + place
            + ":\n\n"
            + finding.counterexample().orElse(finding.detail())
        : finding.name() + " is inconclusive" + place + ": " + finding.detail() + "\n";
  }

  private Class<?> checked() {
    List<Class<?>> given =
        new ArrayList<>(List.of(check.lock(), check.workload(), check.primitive()));
    given.removeAll(List.of(Void.class, Workload.class, Primitive.class));
    if (given.size() != 1) {
      throw new ExtensionConfigurationException(
          "@LockstepCheck needs exactly one of lock, workload and primitive");
    }
    if (check.primitive() != Primitive.class
        && (check.rounds() != 0 || check.allow().length + check.allowRace().length > 0)) {
      throw new ExtensionConfigurationException(
          "rounds and allow are for a lock or a workload; a primitive's scenarios have their own");
    }
    if (check.starvation() && check.lock() == Void.class) {
      throw new ExtensionConfigurationException("starvation is for a lock");
    }
    if (check.timeoutSeconds() < 1) {
      throw new ExtensionConfigurationException("timeoutSeconds must be 1 or more");
    }
    return given.get(0);
  }

  private List<Group> run(Class<?> checked, Path folder) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    try (Project project = Project.running(Path.of(""));
        Session session =
            new Session(
                project,
                new Output(new Console(nowhere, nowhere, false), false, folder),
                new Session.Limits(Duration.ofSeconds(check.timeoutSeconds()), true, stop -> {}))) {
      Size size = new Size(Profile.QUICK, check.tasks() == 0 ? null : check.tasks());
      new Check(size, memory, List.of(), Spread.NONE, false, null)
          .run(session, subject(checked, project));
      return session.reporter.groups();
    } catch (RuntimeException e) {
      if (Complaints.exitCodeOf(e) == ExitCode.BAD_INPUT) {
        throw new ExtensionConfigurationException(
            "cannot check " + checked.getName() + ": " + e.getMessage());
      }
      throw e;
    }
  }

  private Subject subject(Class<?> checked, Project project) {
    if (check.primitive() != Primitive.class) {
      return (session, control) -> List.of(project.adopt(check.primitive()));
    }
    Settings settings =
        new Settings(
            check.rounds() == 0 ? 0 : Settings.validRounds(check.rounds()),
            check.starvation() && memory == MemoryModel.SC,
            false,
            false,
            null,
            Set.copyOf(List.of(check.allow())),
            Set.copyOf(List.of(check.allowRace())));
    OwnClass.Use use =
        check.lock() != Void.class
            ? new OwnClass.AsLock(null, Map.of())
            : new OwnClass.AsWorkload();
    return new OwnClass(checked.getName(), use, null, settings).onClassPath();
  }
}
