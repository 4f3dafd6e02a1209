package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import java.util.List;
import java.util.Optional;

/** A space of the embedded interpreter, which can put its steps into words. */
public interface NarratedSpace extends Space {
  /** Runs one alternative of a step again, and says what it did. */
  List<Narrator.Line> narrate(int[] state, int task, int alternative, Vocabulary vocabulary);

  /** Returns the alternative that makes the same free choices, and sees the latest write. */
  default int freshened(int alternative) {
    return alternative;
  }

  /**
   * Says which write a step saw or came before, if that was not as under sequential consistency.
   */
  default Optional<String> staleness(List<Label> earlier, Label step, int alternative) {
    return Optional.empty();
  }
}
