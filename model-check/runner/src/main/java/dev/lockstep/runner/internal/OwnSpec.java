package dev.lockstep.runner.internal;

import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.OtherTlcCheck;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.refinement.internal.Trace;
import dev.lockstep.tla.internal.Distribution;
import dev.lockstep.tla.internal.SpecInput;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A module of the user's own, as the command line names it.
 *
 * @param config its configuration, if that is not the one beside it
 * @param libraries folders and jars with other modules
 * @param tools a jar with the TLC to run, in place of Lockstep's
 */
public record OwnSpec(
    Path module, @Nullable Path config, List<Path> libraries, @Nullable Path tools) {
  SpecInput input() {
    return SpecInput.of(module, Optional.ofNullable(config), libraries);
  }

  /** With 0 tasks, the configuration stays as it is written. */
  List<Finding> check(int tasks, Optional<Distribution> distribution, Control control) {
    return tools == null
        ? SpecCheck.run(input(), tasks, distribution, control)
        : OtherTlcCheck.run(tools, input(), tasks, control);
  }

  Finding replay(int tasks, Trace trace, Control control) {
    return tools == null
        ? SpecCheck.replay(input(), tasks, trace)
        : OtherTlcCheck.replay(tools, input(), tasks, trace, control);
  }
}
