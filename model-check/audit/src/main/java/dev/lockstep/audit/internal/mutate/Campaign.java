package dev.lockstep.audit.internal.mutate;

import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Audits mutants one after another. They share the parsed specs, and what is known of each scenario
 * with no fault. A mutant of code that several targets use faces the scenarios of each.
 */
public final class Campaign {
  /** Hears of the work. */
  public interface Listener {
    void begin(Mutant mutant);

    /** Gets the findings of a scenario with no fault, once for each that is needed. */
    void checkedAsItIs(String target, List<Finding> findings);

    void done(Fate fate);
  }

  private final List<Target> targets;
  private final Control control;
  private final Allowance allowance;
  private final Listener listener;
  private final Map<String, List<Baseline>> baselines = new HashMap<>();

  /** {@code control} has to report to {@code allowance}. */
  public Campaign(List<Target> targets, Control control, Allowance allowance, Listener listener) {
    this.targets = targets;
    this.control = control;
    this.allowance = allowance;
    this.listener = listener;
  }

  /** Returns a fate for each. Once the control is stopped, the rest are inconclusive. */
  public List<Fate> run(List<Mutant> mutants) {
    List<Fate> fates = new ArrayList<>();
    for (Mutant mutant : mutants) {
      listener.begin(mutant);
      Fate fate = audit(mutant);
      fates.add(fate);
      if (!fate.cutShort()) {
        listener.done(fate);
      }
    }
    return fates;
  }

  private Fate audit(Mutant mutant) {
    List<Target> users = targets.stream().filter(each -> each.mutants().contains(mutant)).toList();
    Trial trial = new Trial(mutant, users.get(0).mutator().classFileOf(mutant), control, allowance);
    for (Target target : users) {
      if (!trial.isOver()) {
        trial.face(baselines.computeIfAbsent(target.name(), unused -> baselinesOf(target)));
      }
    }
    return trial.fate();
  }

  private List<Baseline> baselinesOf(Target target) {
    List<Baseline> all =
        target.scenarios().stream()
            .map(
                scenario ->
                    new Baseline(
                        scenario,
                        target.mutants(),
                        control,
                        findings -> listener.checkedAsItIs(target.name(), findings)))
            .toList();
    // A run has a verdict on the code as it is, even if no scenario reaches any of its mutants.
    Collections.min(all, Comparator.comparingLong(Baseline::size)).holds();
    return all;
  }
}
