package dev.lockstep.refinement.internal;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Configuration.Section;
import dev.lockstep.tla.internal.Imports;
import dev.lockstep.tla.internal.Libraries;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.SpecInput;
import dev.lockstep.tla.internal.TlcOutcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Has the user's own TLC check a model. Lockstep cannot mend that TLC's faults, so wherever its own
 * can run the spec, it confirms a pass and replays a counterexample. Elsewhere the other one's word
 * stands {@linkplain OtherTlcAlone alone}.
 */
public final class OtherTlcCheck {
  private final SizedSpec spec;
  private final Model model;
  private final OtherTlcAlone other;
  private final Control control;

  private OtherTlcCheck(Path jar, SizedSpec spec, Control control) {
    this.spec = spec;
    this.control = control;
    model = spec.model();
    other = new OtherTlcAlone(jar, spec, control);
  }

  /** With 0 tasks, the configuration stays as it is written. */
  public static List<Finding> run(Path jar, SpecInput input, int tasks, Control control) {
    return SpecCheck.started(
        input,
        tasks,
        control,
        () -> new OtherTlcCheck(jar, SizedSpec.of(input, tasks), control).check());
  }

  /** As {@link SpecCheck#replay}. */
  public static Finding replay(Path jar, SpecInput input, int tasks, Trace trace, Control control) {
    OtherTlcCheck check = new OtherTlcCheck(jar, SizedSpec.of(input, tasks), control);
    return check.byOurs(ours -> ours.replay(trace)).orElseGet(() -> check.other.replay(trace));
  }

  private List<Finding> check() {
    TlcOutcome outcome = other.search();
    Optional<List<Finding>> confirmed = Optional.empty();
    if (outcome instanceof TlcOutcome.Passed) {
      confirmed =
          byOurs(ours -> ours.check(Optional.empty(), control))
              .map(findings -> confirmed(findings, outcome.states()));
    } else if (outcome instanceof TlcOutcome.Refuted refuted && refuted.behaviour().isEmpty()) {
      confirmed = byOurs(SpecCheck::falseAssumptions).filter(findings -> !findings.isEmpty());
    } else if (outcome instanceof TlcOutcome.Refuted refuted) {
      confirmed = byOurs(ours -> ours.refuted(refuted));
    }
    String both = other.name() + " has searched, and Lockstep's own TLC has checked its answer.";
    return confirmed
        .map(
            findings ->
                findings.stream()
                    .map(each -> each.within(each.bounds().with(List.of(both), List.of())))
                    .toList())
        .orElseGet(() -> other.findings(outcome));
  }

  /** Takes what our own TLC has found in a model that the other has passed. */
  private List<Finding> confirmed(List<Finding> ours, long states) {
    if (ours.stream().anyMatch(Finding::breaks)) {
      String reason =
          other.name()
              + " finds no violation, but Lockstep's own does; leave out --tla-tools to see it";
      return ours.stream()
          .map(each -> Finding.inconclusive(each.claim(), each.bounds(), states, 0, reason))
          .toList();
    }
    List<String> postconditions = model.configuration().names(Section.POSTCONDITION);
    return ours.stream()
        .map(
            each ->
                postconditions.contains(each.name())
                    ? Finding.holds(each.claim(), each.bounds(), states, 0)
                    : each)
        .toList();
  }

  /** Returns nothing if the spec needs the other TLC: for its syntax, its modules or their Java. */
  private <T> Optional<T> byOurs(Function<SpecCheck, T> work) {
    if (new Imports(model)
        .files().keySet().stream().map(model::fileOf).anyMatch(Libraries::hasJava)) {
      return Optional.empty();
    }
    try {
      return Optional.of(new SpecCheck(spec).once(work));
    } catch (SpecException needsTheOther) {
      return Optional.empty();
    }
  }
}
