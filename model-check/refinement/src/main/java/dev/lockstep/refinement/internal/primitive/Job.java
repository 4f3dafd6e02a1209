package dev.lockstep.refinement.internal.primitive;

import java.util.function.Consumer;
import java.util.List;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Control;

/** Some checks that belong together. */
public interface Job {
  /** Hands over the findings of each scenario and model as it ends. */
  void run(Control control, Consumer<List<Finding>> done);
}
