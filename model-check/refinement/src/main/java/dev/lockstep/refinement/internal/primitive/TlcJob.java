package dev.lockstep.refinement.internal.primitive;

import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.tla.internal.Distribution;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Has TLC check one model. That is done in another process. */
public record TlcJob(ModelUse model, int tasks, Optional<Distribution> distribution)
    implements Job {
  @Override
  public void run(Control control, Consumer<List<Finding>> done) {
    done.accept(SpecCheck.run(model.module(), model.tasksFor(tasks), distribution, control));
  }
}
