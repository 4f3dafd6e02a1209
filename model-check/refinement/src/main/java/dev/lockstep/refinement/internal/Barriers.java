package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.OrderedSite;
import dev.lockstep.explorer.internal.vm.Mode;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Weakens each ordering of some classes in turn, and checks scenarios again to see what breaks. */
public final class Barriers {
  /** What came of one weakening. */
  public enum Need {
    NEEDED,
    /** All scenarios that run the site still hold. */
    NOT_SHOWN,
    /** No scenario runs it. */
    NOT_REACHED,
    INCONCLUSIVE
  }

  /**
   * One weakening.
   *
   * @param finding the violation, or what was left undecided
   */
  public record Row(OrderedSite site, Mode weaker, Need need, @Nullable Finding finding) {}

  private record Baseline(Definition scenario, Reach reach, long states) {}

  private final List<String> classes;
  private final Control control;
  private final List<Baseline> baselines = new ArrayList<>();

  /** Takes the binary names of the classes. */
  public Barriers(List<String> classes, Control control) {
    this.classes = classes;
    this.control = control;
  }

  /** Checks a scenario as it is, and keeps it. Weakenings say something only if it holds. */
  public List<Finding> add(Scenario scenario) {
    Reach reach = Reach.of(classes);
    List<Finding> findings = BytecodeCheck.run(Definitions.of(scenario), control, reach);
    baselines.add(new Baseline(Definitions.of(scenario), reach, findings.get(0).states()));
    baselines.sort(Comparator.comparingLong(Baseline::states));
    return findings;
  }

  /** Returns the sites of the classes, as a scenario loads them. */
  public static List<OrderedSite> sites(List<String> classes, Scenario scenario) {
    return sites(classes, Definitions.of(scenario));
  }

  private static List<OrderedSite> sites(List<String> classes, Definition scenario) {
    Classes loaded = new Classes(scenario.program());
    return classes.stream()
        .flatMap(
            type -> OrderedSite.allIn(loaded.named(ClassFiles.internalName(type)), loaded).stream())
        .toList();
  }

  public List<Row> weakenEach() {
    return sites(classes, baselines.get(0).scenario()).stream()
        .flatMap(site -> weaken(site).stream())
        .toList();
  }

  /**
   * A volatile access that can do without its full strength is then tried with no ordering at all.
   */
  private List<Row> weaken(OrderedSite site) {
    List<Row> rows = new ArrayList<>();
    site.weaker().forEach(mode -> rows.add(weaken(site, mode)));
    if (site.mode() == Mode.VOLATILE
        && rows.stream().allMatch(row -> row.need() == Need.NOT_SHOWN)) {
      rows.add(weaken(site, Mode.OPAQUE));
    }
    return rows;
  }

  private Row weaken(OrderedSite site, Mode mode) {
    Row row = new Row(site, mode, Need.NOT_REACHED, null);
    for (Baseline baseline : baselines) {
      if (!baseline.reach().hasRun(site.method(), site.index())) {
        continue;
      }
      Definition weakened = baseline.scenario().with(site.weakenedTo(mode));
      control.within(site.position() + ", ");
      List<Finding> findings = BytecodeCheck.run(weakened, control, new Reach(List.of()));
      Outcome outcome = Outcome.of(findings);
      Finding first =
          findings.stream()
              .filter(finding -> finding.outcome() == outcome)
              .findFirst()
              .orElseThrow();
      if (outcome == Outcome.VIOLATED) {
        return new Row(site, mode, Need.NEEDED, first);
      }
      if (row.need() != Need.INCONCLUSIVE) {
        row =
            outcome == Outcome.HOLDS
                ? new Row(site, mode, Need.NOT_SHOWN, null)
                : new Row(site, mode, Need.INCONCLUSIVE, first);
      }
    }
    return row;
  }
}
