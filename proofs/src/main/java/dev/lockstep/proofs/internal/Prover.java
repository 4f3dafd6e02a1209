package dev.lockstep.proofs.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Workers;
import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.smt.Z3;
import dev.lockstep.proofs.internal.translate.Encoding;
import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Bounds;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.primitive.SpecFiles;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.DeepStack;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Has Z3 discharge a proof's obligations, and gives a finding for each theorem and each part of the
 * invariant that fails.
 */
public final class Prover {
  public static final String ENGINE = Bounds.PROVER;

  /** Hears the SMT-LIB text of each query that the proof rests on, or that has no proof. */
  public interface Listener {
    void query(String name, String script);
  }

  /**
   * What is tried on a query, in turn. The limits count Z3's work, so each run goes the same way.
   */
  static final List<Map<String, Object>> ATTEMPTS =
      List.of(
          Map.of("rlimit", 2_000_000, "mbqi", false),
          Map.of("rlimit", 4_000_000, "random_seed", 1),
          Map.of("rlimit", 4_000_000, "ematching", false),
          Map.of("rlimit", 20_000_000, "random_seed", 2));

  private static final int MAX_SHOWN = 3;

  private final Proof proof;
  private final Control control;
  private final Listener listener;
  private final List<Map<String, Object>> attempts;
  private final Encoding encoding;
  private final Counterexamples counterexamples;
  private final long start = System.nanoTime();
  private final SortedMap<Integer, Failure> failures = new TreeMap<>();
  private final SortedSet<String> open = new TreeSet<>();
  private final SortedSet<String> undefined = new TreeSet<>();
  private int goals;
  private boolean counts;

  Prover(Proof proof, Control control, Listener listener, List<Map<String, Object>> attempts) {
    this.proof = proof;
    this.control = control;
    this.listener = listener;
    this.attempts = attempts;
    encoding = new Encoding(proof, OptionalInt.empty());
    counterexamples = new Counterexamples(proof, control);
  }

  /** Checks a primitive's proof. It has to have one. */
  public static List<Finding> run(Primitive primitive, Control control, Listener listener) {
    return run(proofOf(primitive), control, listener);
  }

  static Proof proofOf(Primitive primitive) {
    SpecFiles files = SpecFiles.of(primitive);
    return Proof.of(
        primitive.proof().orElseThrow(), files.own().isEmpty() ? files.contracts() : files.own());
  }

  /** Checks the proof in a user's module. */
  public static List<Finding> run(Path module, Control control, Listener listener) {
    return run(Proof.of(module), control, listener);
  }

  static List<Finding> run(Proof proof, Control control, Listener listener) {
    try {
      return DeepStack.call(() -> new Prover(proof, control, listener, ATTEMPTS).run());
    } catch (OutsideFragmentException e) {
      // It was met where formulas are put together, so no one expression is to blame.
      throw new SpecException(
          proof.parts().get(0).place + ": a proof cannot use " + e.getMessage());
    }
  }

  List<Finding> run() {
    try {
      checkAssumptions();
      Workers.run(
          IntStream.range(0, encoding.count())
              .<Runnable>mapToObj(index -> () -> discharge(index))
              .toList());
    } catch (LimitException e) {
      return findings(String.valueOf(e.getMessage()));
    }
    return findings(doubt());
  }

  private String doubt() {
    List<String> reasons = new ArrayList<>();
    if (!failures.isEmpty()) {
      reasons.add(failures.size() + " of the obligations fail");
    } else if (!open.isEmpty()) {
      reasons.add("Z3 does not decide " + String.join(", ", open));
    }
    undefined.stream().limit(MAX_SHOWN).forEach(reasons::add);
    if (undefined.size() > MAX_SHOWN) {
      reasons.add(undefined.size() - MAX_SHOWN + " more may be undefined");
    }
    return reasons.isEmpty() ? "" : "not proved: " + String.join("; ", reasons);
  }

  /** Everything follows from a contradiction. */
  private void checkAssumptions() {
    control.begin(proof.model().name() + ": assumptions");
    boolean starts =
        IntStream.of(2, 1, 3, Counterexamples.MAX_TASKS).anyMatch(counterexamples::hasAStart);
    String script =
        encoding.script("", Terms.and(encoding.assumed, encoding.initially().guard())).toString();
    // A start at a fixed size is no certainty, since a quantifier there tries only small integers.
    if (attempts.stream()
        .limit(starts ? 2 : attempts.size())
        .anyMatch(attempt -> Z3.refutes(script, attempt, () -> control.stopReason().isPresent()))) {
      throw new SpecException(
          proof.model().module()
              + ": the assumptions contradict each other, or allow no initial state");
    }
    control.begin(proof.model().name() + ": assumptions");
    if (!starts) {
      throw new LimitException(
          "no initial state with up to "
              + Counterexamples.MAX_TASKS
              + " tasks satisfies the assumptions, so they may contradict each other");
    }
  }

  private void discharge(int index) {
    // How much stack a formula takes depends on what the JVM has compiled so far.
    Discharge work =
        DeepStack.call(
            () -> {
              Discharge one = new Discharge(proof, index, control, listener, attempts);
              one.run();
              return one;
            });
    synchronized (this) {
      work.failure.ifPresent(failure -> failures.put(index, failure));
      open.addAll(work.undecided);
      undefined.addAll(work.undefined);
      goals += work.goals();
      counts |= work.countsSets;
    }
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Takes why the theorems are not proved, or nothing if they are. */
  private List<Finding> findings(String doubt) {
    Bounds bounds =
        Bounds.ofProof(proof.model().name(), ENGINE, Assumptions.of(proof, encoding, counts))
            .with(
                List.of(),
                proof.skipped().stream().map(place -> "the theorem at " + place).toList());
    double seconds = (System.nanoTime() - start) / 1e9;
    List<Finding> findings = new ArrayList<>();
    for (Failure failure : failures.values().stream().limit(MAX_SHOWN).toList()) {
      Claim claim =
          new Claim(
              failure.goal() + " under " + failure.action(),
              Kind.PROOF,
              proof.syntax().definition(failure.goal()).map(Symbol::words).orElse(failure.goal()));
      Optional<String> dispute = failure.disputed(proof);
      findings.add(
          new Finding(
              claim,
              bounds,
              dispute.isEmpty() ? Outcome.VIOLATED : Outcome.INCONCLUSIVE,
              0,
              seconds,
              dispute
                  .map(why -> why + ". By Z3: " + String.join(" ", failure.lines()))
                  .orElse(failure.words()),
              dispute.isEmpty() ? failure.trace(claim.words()) : null));
    }
    Stream.concat(
            proof.theorems().stream()
                .map(theorem -> new Claim(theorem.name().name, Kind.PROOF, theorem.name().words())),
            Stream.of(
                new Claim(
                    Proof.INVARIANT,
                    Kind.PROOF,
                    "It holds at first, each action preserves it, and it implies the theorems: %s, %s, %s."
                        .formatted(
                            counted(proof.parts().size(), "part"),
                            counted(encoding.count() - 2, "action"),
                            counted(goals, "goal")))))
        .forEach(
            claim ->
                findings.add(
                    new Finding(
                        claim,
                        bounds,
                        doubt.isEmpty() ? Outcome.HOLDS : Outcome.INCONCLUSIVE,
                        0,
                        seconds,
                        doubt.isEmpty() ? claim.words() : doubt,
                        null)));
    return findings;
  }
}
