package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Hangs;
import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The tasks never get stuck in a certain way. */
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
        .map(
            path ->
                Violation.of(
                    Schedule.along(graph, path),
                    ending(graph.space, graph.state(Paths.end(graph, 0, path)))));
  }

  private static List<String> ending(Space space, int[] state) {
    List<String> ending = new ArrayList<>(List.of("From here no call can return:"));
    for (int task = 0; task < space.tasks(); task++) {
      if (!space.isResting(state[task])) {
        boolean runs =
            space.moves(state, task).stream().anyMatch(move -> space.label(move.label).isForced());
        ending.add(
            "  "
                + ModelValue.task(task)
                + (runs ? " runs on in vain from " : " is blocked at ")
                + space.position(state, task).orElseThrow());
      }
    }
    return ending;
  }
}
