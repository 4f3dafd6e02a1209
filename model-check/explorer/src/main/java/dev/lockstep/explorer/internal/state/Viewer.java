package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.Snapshot;
import java.util.function.IntConsumer;

/**
 * Shows states to one view, for one thread. It may remember what the view made of a heap, and
 * recognise another that agrees in all that the view read.
 */
public interface Viewer {
  int UNKNOWN = -1;

  /** The snapshot is valid until the next call. */
  Snapshot show(int[] state);

  /**
   * Shows the state of the last snapshot with its tasks renamed. What is read of it counts as read
   * of that snapshot.
   */
  default Snapshot showRenamed(int[] state, Permutation permutation) {
    throw new UnsupportedOperationException("this engine has no symmetry");
  }

  /** Returns the number that was learnt for a state like this, with the same {@code phases}. */
  default int recall(int[] state, int phases) {
    return UNKNOWN;
  }

  /** Returns what learns a number for the last snapshot. No viewer may be at work while it does. */
  default IntConsumer lesson(int phases) {
    return number -> {};
  }
}
