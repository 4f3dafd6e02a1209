package dev.lockstep.refinement.internal.primitive;

import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import java.util.List;
import java.util.function.Consumer;

/** Some checks that belong together. */
public interface Job {
  /** Hands over the findings of each scenario and model as it ends. */
  void run(Control control, Consumer<List<Finding>> done);
}
