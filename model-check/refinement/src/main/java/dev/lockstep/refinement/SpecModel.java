package dev.lockstep.refinement;

import dev.lockstep.refinement.internal.Defined;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.primitive.ModelUse;
import java.nio.file.Path;

/**
 * A module for TLC, with a configuration of the same name beside it. That has a line {@code Tasks =
 * {...}}, which each check fills with its own tasks.
 *
 * <p>Instances are immutable: each method returns a new one.
 */
public final class SpecModel extends Defined<ModelUse> {
  private SpecModel(ModelUse use) {
    super(use);
  }

  /** Takes the module's file. */
  public static SpecModel of(Path module) {
    return new SpecModel(new ModelUse(module, 1, 1, Integer.MAX_VALUE));
  }

  /** Gives it no more tasks than these, since TLC would not finish. Results say how many it had. */
  public SpecModel upTo(int tasks) {
    ModelUse use = Definitions.of(this);
    return new SpecModel(new ModelUse(use.module(), use.from(), use.minTasks(), tasks));
  }

  /** For a model that gives each of its tasks a role. A check with too few tasks leaves it out. */
  public SpecModel exactly(int tasks) {
    return new SpecModel(
        new ModelUse(
            Definitions.of(this).module(), Math.min(tasks, Profile.QUICK.tasks), tasks, tasks));
  }

  /** For a model that is too large for the quick profile. */
  public SpecModel deepOnly() {
    ModelUse use = Definitions.of(this);
    return new SpecModel(
        new ModelUse(use.module(), Profile.DEEP.tasks, use.minTasks(), use.maxTasks()));
  }

  /** Returns the module's file. */
  public Path module() {
    return Definitions.of(this).module();
  }

  /** Returns one with the same sizes, of another module. */
  public SpecModel withModule(Path module) {
    ModelUse use = Definitions.of(this);
    return new SpecModel(new ModelUse(module, use.from(), use.minTasks(), use.maxTasks()));
  }
}
