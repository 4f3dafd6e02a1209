package dev.lockstep.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Finding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes findings as they come, and gives them out as the options ask. */
final class Reporter implements AutoCloseable {
  private final Console console;
  private final boolean text;
  private final @Nullable ReportFolder folder;
  private final ProgressDisplay progress;
  private final List<Group> groups = new ArrayList<>();
  private final Set<String> drawnFor = new HashSet<>();
  private long groupStart = System.nanoTime();

  /** Refuses a report folder that cannot be written, before any work is done. */
  Reporter(Console console, SharedOptions options) {
    this.console = console;
    text = options.format == SharedOptions.Format.TEXT;
    folder = options.report == null ? null : new ReportFolder(options.report);
    progress = new ProgressDisplay(console);
  }

  ProgressDisplay progress() {
    return progress;
  }

  void add(String primitive, List<Finding> findings) {
    long now = System.nanoTime();
    Group group = new Group(primitive, findings, (now - groupStart) / 1e9);
    groupStart = now;
    groups.add(group);
    progress.clear();
    if (text) {
      console.out().println(TextReport.of(group));
      // Later scenarios mostly show the same fault again; JSON and the report have them all.
      if (Outcome.of(findings) == Outcome.VIOLATED
          && drawnFor.add(primitive + " " + group.bounds().engine())) {
        console.out().print(TextReport.counterexamples(group));
        console.out().flush();
      }
    }
  }

  /** Gives out the verdict, and returns the exit code. */
  int finish() {
    JsonNode json = JsonReport.of(groups);
    console.out().println(text ? TextReport.summary(groups) : Json.text(json));
    if (folder != null) {
      folder.write(ReportFolder.RESULT, json);
      for (Group group : groups) {
        for (Finding finding : group.findings()) {
          TraceFile.of(group.primitive(), finding)
              .ifPresent(
                  trace ->
                      console
                          .err()
                          .println("saved " + folder.write(trace.fileName(), trace.toJson())));
        }
      }
    }
    return ExitCode.of(Group.outcomeOf(groups));
  }

  @Override
  public void close() {
    progress.clear();
  }
}
