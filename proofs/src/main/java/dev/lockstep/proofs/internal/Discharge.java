package dev.lockstep.proofs.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.proofs.internal.smt.Script;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.smt.Z3;
import dev.lockstep.proofs.internal.translate.Encoding;
import dev.lockstep.proofs.internal.translate.Obligation;
import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.refinement.internal.Control;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The work on one obligation. It has an encoding of its own, so that its queries are the same in
 * each run.
 */
final class Discharge {
  /** Goals of up to this many nodes are tried together first. */
  private static final long MAX_TOGETHER = 8_000;

  private final Proof proof;
  private final int index;
  private final Control control;
  private final Prover.Listener listener;
  private final List<Map<String, Object>> attempts;
  private final Encoding encoding;
  private final Obligation obligation;

  Optional<Failure> failure = Optional.empty();
  final List<String> undecided = new ArrayList<>();

  /** The expressions that are not shown to be defined, each with its line. */
  final List<String> undefined = new ArrayList<>();

  boolean countsSets;

  Discharge(
      Proof proof,
      int index,
      Control control,
      Prover.Listener listener,
      List<Map<String, Object>> attempts) {
    control
        .stopReason()
        .ifPresent(
            reason -> {
              throw new LimitException(reason);
            });
    this.proof = proof;
    this.index = index;
    this.control = control;
    this.listener = listener;
    this.attempts = attempts;
    encoding = new Encoding(proof, OptionalInt.empty());
    obligation = encoding.obligation(index);
  }

  int goals() {
    return obligation.goals().size();
  }

  void run() {
    proveGoals();
    encoding.undefined(index, any -> true).forEach(this::proveDefined);
  }

  /**
   * The first attempt proves most goals. A failure is soon found where there is one, so that comes
   * next.
   */
  private void proveGoals() {
    List<String> open = new ArrayList<>(obligation.goals().keySet());
    if (open.size() > 1
        && all(open).size <= MAX_TOGETHER
        && proves(open, "", attempts.subList(0, 1))) {
      open.clear();
    }
    open.removeIf(goal -> proves(List.of(goal), "-" + goal, attempts.subList(0, 1)));
    lookForFailure(open, 1, 2);
    // At a fixed size a quantifier tries only small integers, so a failure counts once TLC agrees.
    if (!open.isEmpty() && failure.filter(found -> found.disputed(proof).isEmpty()).isEmpty()) {
      open.removeIf(
          goal -> proves(List.of(goal), "-" + goal, attempts.subList(1, attempts.size())));
      failure = failure.filter(found -> open.contains(found.goal()));
    }
    lookForFailure(open, 3, Counterexamples.MAX_TASKS);
    for (String goal : open) {
      listener.query(name() + "-" + goal, script(List.of(goal)));
      undecided.add(goal + " under " + obligation.name());
    }
  }

  private void proveDefined(String subject, Term counterexample) {
    String script = script("that " + subject + " is defined", counterexample);
    if (!refutes(script, attempts)) {
      undefined.add(culprit(subject));
    }
    listener.query(name() + "-" + subject + "-defined", script);
  }

  /**
   * Halves the ways in which something can be undefined, down to the first that spoils the proof.
   */
  private String culprit(String subject) {
    Set<String> met = new LinkedHashSet<>();
    encoding.undefined(index, way -> met.add(way) || met.contains(way));
    List<String> ways = List.copyOf(met);
    int harmless = 0;
    int spoiling = ways.size();
    while (spoiling - harmless > 1) {
      int middle = (harmless + spoiling) / 2;
      Term rest = encoding.undefined(index, ways.subList(0, middle)::contains).get(subject);
      if (rest == null || refutes(script("", rest), attempts.subList(0, 1))) {
        harmless = middle;
      } else {
        spoiling = middle;
      }
    }
    return subject + " may be undefined" + (ways.isEmpty() ? "" : " at " + ways.get(spoiling - 1));
  }

  private String name() {
    return String.format(Locale.ROOT, "%02d-%s", index, obligation.name());
  }

  private Term all(List<String> goals) {
    return Terms.and(goals.stream().map(obligation.goals()::get).toList());
  }

  private String script(List<String> goals) {
    return script(
        String.join(", ", goals), Terms.and(obligation.hypotheses(), Terms.not(all(goals))));
  }

  private String script(String claim, Term counterexample) {
    Script script =
        encoding.script(
            proof.model().name() + ", " + obligation.name() + ": unsat proves " + claim,
            counterexample);
    countsSets |= encoding.algebra.cardinalities.occurIn(script);
    return script.toString();
  }

  private boolean proves(List<String> goals, String suffix, List<Map<String, Object>> ways) {
    String script = script(goals);
    boolean proved = refutes(script, ways);
    if (proved) {
      listener.query(name() + suffix, script);
    }
    return proved;
  }

  private boolean refutes(String script, List<Map<String, Object>> ways) {
    for (Map<String, Object> options : ways) {
      control.begin(proof.model().name() + ": " + obligation.name());
      if (Z3.refutes(script, options, () -> control.stopReason().isPresent())) {
        return true;
      }
    }
    // It throws if the last attempt was cut short.
    control.begin(proof.model().name() + ": " + obligation.name());
    return false;
  }

  private void lookForFailure(List<String> goals, int fewest, int most) {
    for (int tasks = fewest; tasks <= most && failure.isEmpty() && !goals.isEmpty(); tasks++) {
      control.begin(proof.model().name() + ": " + obligation.name() + " with " + tasks + " tasks");
      failure = new Counterexamples(proof, control).find(index, goals, tasks);
    }
  }
}
