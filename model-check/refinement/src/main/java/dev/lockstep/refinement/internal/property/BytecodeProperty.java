package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.refinement.internal.Claim;
import java.util.Optional;

/** Something that every behaviour of the bytecode has to satisfy. */
public interface BytecodeProperty {
  Claim claim();

  /**
   * Looks among the graph's expanded nodes. What it finds is a violation however the rest looks.
   */
  Optional<Violation> find(Graph graph, Watch watch);

  /**
   * Returns what it needs to itself while it searches. Properties that differ in it run side by
   * side.
   */
  default Object lane() {
    return this;
  }
}
