package dev.lockstep.tla.internal.tlc;

import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ProofNode;

/**
 * Keeps SANY from looking up the names in a TLAPS proof. Nothing here reads a proof, and so the
 * theorems that it cites need not be at hand.
 */
public final class Proofs {
  private static boolean skipped;

  private Proofs() {}

  /** The hook in place of the analysis of a proof. */
  public static @Nullable ProofNode skip() {
    skipped = true;
    return null;
  }

  static boolean wereSkipped() {
    return skipped;
  }

  static void reset() {
    skipped = false;
  }
}
