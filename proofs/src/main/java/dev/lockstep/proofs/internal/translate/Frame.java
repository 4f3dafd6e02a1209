package dev.lockstep.proofs.internal.translate;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of the variables. It is compared by identity. */
final class Frame {
  final Map<Symbol, Value> now;

  /** The next state, as far as it is known. */
  private final @Nullable Frame next;

  /** This frame with no next state. */
  final Frame present;

  Frame(Map<Symbol, Value> now) {
    this.now = now;
    next = null;
    present = this;
  }

  Frame(Frame present, Frame next) {
    now = present.now;
    this.next = next;
    this.present = present.present;
  }

  /** Returns the frame in which a primed expression is read. */
  Frame primed() {
    if (next == null) {
      throw new OutsideFragmentException("a prime here");
    }
    return next;
  }
}
