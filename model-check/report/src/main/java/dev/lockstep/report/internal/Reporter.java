package dev.lockstep.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.project.internal.Project;
import dev.lockstep.project.internal.Tree;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Lines;
import dev.lockstep.refinement.internal.Scope;
import dev.lockstep.report.internal.page.ReportPage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes findings as they come, and gives them out as the options ask. */
public final class Reporter implements AutoCloseable {
  private static final int MAX_LISTED = 12;

  private final Console console;
  private final boolean text;
  private final @Nullable ReportFolder folder;
  private final ProgressDisplay progress;
  private final List<Group> groups = new ArrayList<>();
  private final Set<String> drawnFor = new HashSet<>();
  private boolean drawsAtOnce = true;
  private boolean showsWhatHolds = true;
  private List<String> only = List.of();
  private List<String> leftOut = List.of();
  private Function<String, Optional<String>> sources;
  private long groupStart = System.nanoTime();

  /** Refuses a report folder that cannot be written, before any work is done. */
  public Reporter(Output output, Project project) {
    console = output.console();
    text = !output.isJson();
    folder = output.folder() == null ? null : new ReportFolder(output.folder());
    sources = project::lineAt;
    progress = new ProgressDisplay(console);
  }

  public ProgressDisplay progress() {
    return progress;
  }

  public void leaveCounterexamplesToTheEnd() {
    drawsAtOnce = false;
  }

  /** Keeps the scenarios in which all holds out of the text. */
  public void showOnlyTrouble() {
    showsWhatHolds = false;
  }

  /** Takes the names of the scenarios and models that the user has picked, and of the others. */
  public void limitTo(List<String> picked, List<String> others) {
    only = picked;
    leftOut = others;
  }

  /** Adds a line to the text, as work goes on. */
  public void say(String line) {
    progress.clear();
    if (text) {
      console.out().println(Lines.fitted(line));
    }
  }

  /** Says where the page of a report finds its lines of Java, ahead of the project. */
  public void quoteFrom(Tree tree) {
    Function<String, Optional<String>> earlier = sources;
    sources = position -> tree.lineAt(position).or(() -> earlier.apply(position));
  }

  public List<Group> groups() {
    return groups;
  }

  public void begin(String primitive) {
    progress.setPrimitive(primitive);
  }

  public void done(String primitive, List<Finding> findings) {
    long now = System.nanoTime();
    // A search may have begun beside an earlier one.
    double seconds =
        findings.stream().mapToDouble(Finding::seconds).reduce((now - groupStart) / 1e9, Math::max);
    Group group = new Group(primitive, findings, seconds);
    groupStart = now;
    groups.add(group);
    // A search that goes on meanwhile must not write into the middle of it.
    synchronized (progress) {
      show(group);
    }
  }

  private void show(Group group) {
    String primitive = group.primitive();
    List<Finding> findings = group.findings();
    progress.clear();
    if (text && (showsWhatHolds || Outcome.of(findings) != Outcome.HOLDS)) {
      console.out().println(Lines.fitted(TextReport.of(group)));
      // Later scenarios mostly show the same fault again; JSON and the report have them all.
      if (drawsAtOnce
          && Outcome.of(findings) == Outcome.VIOLATED
          && drawnFor.add(primitive + " " + group.bounds().engine())) {
        console.out().print(TextReport.counterexamples(group));
        console.out().flush();
      }
    }
  }

  public Outcome outcome() {
    return Group.outcomeOf(groups);
  }

  /** Gives out the verdict, and returns the exit code. */
  public int finish() {
    Scope scope = Group.scopeOf(groups);
    ObjectNode json = JsonReport.of(groups);
    String summary = TextReport.summary(groups);
    if (!only.isEmpty()) {
      only.forEach(json.putArray("only")::add);
      summary += ", for " + String.join(", ", only) + " only";
      scope = scope.with(List.of(), omissionsOfOnly());
    }
    JsonReport.add(json, scope);
    giveOut(summary + "\n\n" + scope.text(), json, List.of());
    return ExitCode.of(outcome());
  }

  private List<String> omissionsOfOnly() {
    List<String> entries = new ArrayList<>();
    if (!leftOut.isEmpty()) {
      entries.add(
          "The scenarios and models that --only leaves out: "
              + Scope.atMost(MAX_LISTED, leftOut, ", "));
    }
    entries.add("With --only, any claim about all scenarios together, such as coverage");
    return entries;
  }

  public int finish(Conclusion conclusion) {
    ObjectNode json = JsonReport.of(groups);
    conclusion.addTo(json);
    Scope scope = conclusion.scope(Group.scopeOf(groups));
    String lastWords = conclusion.text();
    // A run on real threads searches nothing.
    if (!groups.isEmpty() || !scope.checked().isEmpty()) {
      JsonReport.add(json, scope);
      lastWords += "\n\n" + scope.text();
    }
    giveOut(lastWords, json, conclusion.traces());
    return conclusion.exitCode();
  }

  private void giveOut(String lastWords, JsonNode json, List<TraceFile> moreTraces) {
    progress.clear();
    console.out().println(text ? Lines.fitted(lastWords) : Json.text(json));
    if (folder != null) {
      folder.write(ReportFolder.RESULT, json);
      folder.write(
          ReportFolder.JUNIT,
          JUnitXml.of(groups, json.path("verdict").asText(), Lines.fitted(lastWords)));
      console
          .err()
          .println("saved " + folder.write(ReportFolder.PAGE, ReportPage.of(json, sources)));
      List<TraceFile> traces = new ArrayList<>();
      groups.forEach(
          group ->
              group
                  .findings()
                  .forEach(
                      finding -> TraceFile.of(group.primitive(), finding).ifPresent(traces::add)));
      traces.addAll(moreTraces);
      for (TraceFile trace : traces) {
        console.err().println("saved " + folder.write(trace.fileName(), trace.toJson()));
      }
    }
  }

  @Override
  public void close() {
    progress.clear();
  }
}
