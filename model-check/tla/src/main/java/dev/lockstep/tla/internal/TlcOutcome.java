package dev.lockstep.tla.internal;

import java.util.List;

/** How a run of TLC ended. */
public sealed interface TlcOutcome {
  /** The distinct states that TLC had found by then. */
  long states();

  /** TLC saw every state, and found nothing wrong. */
  record Passed(long states) implements TlcOutcome {}

  /**
   * TLC found a counterexample.
   *
   * @param behaviour its states, each as {@link Values#stateText} writes it
   * @param loopStart the index of the state that follows the last one for ever, or -1
   */
  record Refuted(long states, List<String> behaviour, int loopStart) implements TlcOutcome {}

  /** TLC ran out of something, or was killed. */
  record Unfinished(long states, String reason) implements TlcOutcome {}
}
