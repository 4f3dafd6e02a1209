package dev.lockstep.audit.internal.mutate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.audit.internal.mutate.Fate.Result;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Scope;
import dev.lockstep.report.internal.Conclusion;
import dev.lockstep.report.internal.ExitCode;
import dev.lockstep.report.internal.Json;
import dev.lockstep.report.internal.TextReport;
import dev.lockstep.report.internal.TraceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The score of {@code lockstep mutate}. The JSON field names are API.
 *
 * @param unmutated the outcome of the scenarios that were checked with no fault
 */
record MutationReport(
    List<Target> targets, Sample sample, List<Fate> fates, Harmless harmless, Outcome unmutated)
    implements Conclusion {
  /** Returns one mutant's result, for the text to show as soon as it is known. */
  static String line(Fate fate) {
    return String.format("%-13s %s", Json.word(fate.result()), title(fate.mutant()))
        + (fate.isCaught() ? " (" + fate.detail() + ")" : "");
  }

  private static String title(Mutant mutant) {
    return mutant.position() + " " + mutant.name();
  }

  @Override
  public String text() {
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of(
            "Primitive", "Mutants", "Drawn", "Violated", "Departs", "Survived", "Inconclusive"));
    for (Target target : targets) {
      List<Fate> own = fatesOf(target);
      table.add(
          Stream.concat(
                  Stream.of(target.name(), target.mutants().size(), own.size()),
                  Stream.of(Result.values()).map(result -> count(own, result)))
              .map(String::valueOf)
              .toList());
    }
    return "\n"
        + section("Survived", fate -> fate.result() == Result.SURVIVED)
        + section("Inconclusive", fate -> fate.result() == Result.INCONCLUSIVE && !fate.cutShort())
        + section(
            "Caught, although recorded as harmless",
            fate -> fate.result() == Result.VIOLATED && isRecorded(fate))
        + TextReport.table(table)
        + "\nScore: "
        + summary();
  }

  private String section(String heading, Predicate<Fate> belongs) {
    String entries =
        fates.stream()
            .filter(belongs)
            .sorted((first, second) -> Mutant.BY_LINE.compare(first.mutant(), second.mutant()))
            .map(this::entry)
            .collect(Collectors.joining());
    return entries.isEmpty() ? "" : heading + ":\n" + entries + "\n";
  }

  private String entry(Fate fate) {
    return "  "
        + title(fate.mutant())
        + (fate.result() == Result.SURVIVED ? "" : "\n      " + fate.detail())
        + harmless.reasonFor(fate.mutant()).map(why -> "\n      harmless: " + why).orElse("")
        + "\n";
  }

  private String summary() {
    long caught = fates.stream().filter(Fate::isCaught).count();
    return String.format(
            Locale.ROOT,
            "%d of %d mutants caught (%d%%), with seed %d; %d survived, of which %d recorded as harmless; %d inconclusive",
            caught,
            fates.size(),
            100 * caught / fates.size(),
            sample.seed(),
            count(fates, Result.SURVIVED),
            harmlessSurvivors(fates),
            count(fates, Result.INCONCLUSIVE))
        + switch (outcome()) {
          case HOLDS -> "";
          case VIOLATED -> ". The code is violated with no mutation, so this is no measure";
          case INCONCLUSIVE ->
              cutShort().isEmpty()
                  ? ". The code is not shown to hold with no mutation, so this is no measure"
                  : ". The run is partial: " + cutShort().get(0).detail();
        };
  }

  private List<Fate> cutShort() {
    return fates.stream().filter(Fate::cutShort).toList();
  }

  private Outcome outcome() {
    return unmutated == Outcome.HOLDS && !cutShort().isEmpty() ? Outcome.INCONCLUSIVE : unmutated;
  }

  private List<Fate> fatesOf(Target target) {
    return fates.stream().filter(fate -> target.mutants().contains(fate.mutant())).toList();
  }

  private static long count(List<Fate> some, Result result) {
    return some.stream().filter(fate -> fate.result() == result).count();
  }

  private boolean isRecorded(Fate fate) {
    return harmless.reasonFor(fate.mutant()).isPresent();
  }

  private long harmlessSurvivors(List<Fate> some) {
    return count(some.stream().filter(this::isRecorded).toList(), Result.SURVIVED);
  }

  @Override
  public Scope scope(Scope ofChecks) {
    List<String> omitted = new ArrayList<>();
    if (!cutShort().isEmpty()) {
      omitted.add("Mutants that were drawn, and not audited to the end: " + cutShort().size());
    }
    if (sample.drawn().size() < sample.population()) {
      omitted.add("Mutants that were not drawn: " + (sample.population() - fates.size()));
    }
    for (Target target : targets) {
      if (!target.notMutated().isEmpty()) {
        omitted.add(
            "Faults in code that no scenario of "
                + target.name()
                + " can run, since a model takes its place: "
                + String.join(", ", target.notMutated()));
      }
    }
    omitted.add("Two faults at once, the specs, and scenarios that no mutant needed");
    return ofChecks.with(
        List.of(
            "Mutants: "
                + (fates.size() - cutShort().size())
                + " of "
                + sample.population()
                + (sample.matches().isEmpty() ? "" : ", picked by --match")
                + ". The entries below are of the code as it is."),
        omitted);
  }

  @Override
  public void addTo(ObjectNode json) {
    ObjectNode mutants = json.put("verdict", Json.word(outcome())).putObject("mutants");
    putCounts(mutants, fates, sample.population());
    mutants.put("seed", sample.seed()).put("summary", summary());
    sample.matches().forEach(mutants.putArray("match")::add);
    ArrayNode primitives = mutants.putArray("primitives");
    for (Target target : targets) {
      ObjectNode entry = primitives.addObject().put("primitive", target.name());
      putCounts(entry, fatesOf(target), target.mutants().size());
      target.notMutated().forEach(entry.putArray("notMutated")::add);
    }
    ArrayNode list = mutants.putArray("list");
    fates.forEach(fate -> fill(list.addObject(), fate));
  }

  private void putCounts(ObjectNode json, List<Fate> some, int possible) {
    json.put("total", some.size());
    Stream.of(Result.values()).forEach(result -> json.put(Json.word(result), count(some, result)));
    json.put("harmless", harmlessSurvivors(some)).put("possible", possible);
  }

  private void fill(ObjectNode json, Fate fate) {
    Mutant mutant = fate.mutant();
    json.put("name", mutant.name())
        .put("class", mutant.site().type().replace('/', '.'))
        .put("method", mutant.site().shortName())
        .put("source", mutant.position())
        .put("file", mutant.file())
        .put("line", mutant.line())
        .put("operator", Json.word(mutant.operator()).replace('_', ' '))
        .put("change", mutant.change())
        .put("result", Json.word(fate.result()))
        .put("detail", fate.detail())
        .put("seconds", Math.round(fate.seconds() * 100) / 100.0);
    ArrayNode owners = json.putArray("primitives");
    targets.stream()
        .filter(target -> target.mutants().contains(mutant))
        .forEach(target -> owners.add(target.name()));
    Finding finding = fate.caughtBy();
    if (finding != null) {
      json.put("property", finding.name())
          .put("subject", finding.bounds().subject())
          .put("memory", Json.word(finding.bounds().semantics().memory()));
    }
    harmless.reasonFor(mutant).ifPresent(reason -> json.put("harmless", reason));
  }

  /** A mutant's counterexample would not replay on the code as it is. */
  @Override
  public List<TraceFile> traces() {
    return List.of();
  }

  @Override
  public int exitCode() {
    return ExitCode.of(outcome());
  }
}
