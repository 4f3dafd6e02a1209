package dev.lockstep.refinement.internal;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Result;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Result} in full.
 *
 * @param seconds the time that it took to get this result, shared work included
 */
public record Finding(
    Claim claim,
    Bounds bounds,
    Outcome outcome,
    long states,
    double seconds,
    String detail,
    @Nullable Trace trace)
    implements Result {
  static Finding holds(Claim claim, Bounds bounds, long states, long nanos) {
    return new Finding(claim, bounds, Outcome.HOLDS, states, nanos / 1e9, claim.words(), null);
  }

  static Finding violated(Claim claim, Bounds bounds, long states, long nanos, Trace trace) {
    return new Finding(claim, bounds, Outcome.VIOLATED, states, nanos / 1e9, claim.words(), trace);
  }

  static Finding inconclusive(Claim claim, Bounds bounds, long states, long nanos, String reason) {
    return new Finding(claim, bounds, Outcome.INCONCLUSIVE, states, nanos / 1e9, reason, null);
  }

  /** The one result of a scenario or a model whose properties were never even listed. */
  static Finding notStarted(Bounds bounds, Kind kind, String reason) {
    return inconclusive(
        new Claim("AllProperties", kind, ""), bounds, 0, 0, "not started: " + reason);
  }

  /**
   * Whether it is a violation that is more than a departure from the algorithm spec, or a proof
   * that fails.
   */
  public boolean breaks() {
    return outcome == Outcome.VIOLATED
        && claim.kind() != Kind.REFINEMENT
        && claim.kind() != Kind.PROOF;
  }

  public Finding within(Bounds other) {
    return new Finding(claim, other, outcome, states, seconds, detail, trace);
  }

  @Override
  public String name() {
    return claim.name();
  }

  @Override
  public Optional<String> counterexample() {
    return Optional.ofNullable(trace).map(Diagram::of);
  }
}
