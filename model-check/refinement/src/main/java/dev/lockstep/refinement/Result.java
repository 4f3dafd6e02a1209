package dev.lockstep.refinement;

import java.util.Optional;

/** The result for one property. Only Lockstep implements this interface, and may add to it. */
public interface Result {
  /** Returns the property's name: the spec's own for it, or one such as {@code NoDataRace}. */
  String name();

  /** Returns what the check came to. */
  Outcome outcome();

  /** Returns the number of states that the check saw. */
  long states();

  /** Returns the property in words or, if the result is inconclusive, the reason for that. */
  String detail();

  /** Returns the counterexample as a diagram, if the property is violated. */
  Optional<String> counterexample();
}
