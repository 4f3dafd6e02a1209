package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Standing;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A space of the embedded interpreter, which can put its steps into words. */
public interface NarratedSpace extends Space {
  /** Returns a narrator for one run. */
  Narrator narrator(Vocabulary vocabulary);

  /** Runs one alternative of a step again, for {@link Narrator#step}. */
  Supplier<List<Narrator.Line>> narrate(int[] state, int task, int alternative, Narrator narrator);

  /**
   * Says where a task that has not finished stands, in the state that the narrator has come to. If
   * it is {@code blocked}, its step is tried, to see what stops it.
   */
  Standing standing(int[] state, int task, boolean blocked, Narrator narrator);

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
