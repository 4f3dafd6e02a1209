package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Hangs;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import java.util.List;
import java.util.Optional;

/** The tasks never get stuck in a certain way. Its trace goes on to say who waits for what. */
public record NoHang(Hangs.Kind kind) implements BytecodeProperty {
  @Override
  public Claim claim() {
    return switch (kind) {
      case DEADLOCK ->
          new Claim(
              "NoDeadlock",
              Kind.CONTRACT,
              "While a call is in progress, some call can still return.");
      case LOST_WAKE_UP ->
          new Claim(
              "NoLostWakeUp",
              Kind.CONTRACT,
              "No task that could go on is left asleep with nobody to wake it.");
    };
  }

  @Override
  public Optional<Violation> find(Graph graph, Watch watch) {
    return Hangs.find(graph, kind, watch)
        .map(schedule -> Violation.of(schedule, List.of("From here no call can return:")));
  }
}
