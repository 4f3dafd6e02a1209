package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.Reductions;
import java.util.function.UnaryOperator;

/** A reduction has met something that it does not hold for. The search has to begin anew. */
public final class Refuted extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes away from the reductions that were in use. */
  public final transient UnaryOperator<Reductions> retreat;

  public Refuted(UnaryOperator<Reductions> retreat) {
    super(null, null, false, false);
    this.retreat = retreat;
  }

  /** For something that treats tasks differently which the permutation exchanges. */
  public static Refuted symmetry(Permutation permutation) {
    return new Refuted(
        before ->
            permutation.swaps.length == 1
                ? before.tellingApart(permutation.swaps[0].first, permutation.swaps[0].second)
                : before.withoutSymmetry());
  }
}
