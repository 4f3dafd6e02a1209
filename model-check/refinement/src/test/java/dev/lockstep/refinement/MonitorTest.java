package dev.lockstep.refinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.monitor.Images;
import dev.lockstep.refinement.internal.monitor.Monitor;
import dev.lockstep.refinement.internal.monitor.Observations;
import dev.lockstep.refinement.internal.property.Refinement;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Splitting the monitor by task changes no verdict. */
class MonitorTest {
  private static boolean refines(
      Class<? extends Workload> lock, View view, Path module, boolean split, int parts) {
    StateSpace space = new StateSpace(Program.of(lock, 3));
    StateGraph graph = new StateGraph(space);
    graph.explore(Integer.MAX_VALUE, Watch.NONE);
    Images images =
        new Images(new Observations(space, view), Evaluator.load(Model.of(module, 3, Map.of())));
    Monitor monitor = new Monitor(images.spec, 3, split, Watch.NONE);
    assertThat(monitor.parts()).isEqualTo(parts);
    return new Refinement("Refines", Kind.REFINEMENT, "it", images, monitor)
        .find(graph, Watch.NONE)
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(classes = {Tickets.Right.class, Tickets.Careless.class, Tickets.Pushy.class})
  void inPartsOrWhole(Class<? extends Workload> lock) {
    boolean right = lock == Tickets.Right.class;
    assertThat(refines(lock, Tickets.VIEW, Tickets.MODULE, true, 3)).isEqualTo(right);
    assertThat(refines(lock, Tickets.VIEW, Tickets.MODULE, false, 1)).isEqualTo(right);
  }

  @Test
  void aHiddenVariableThatTasksShareKeepsTheMonitorWhole() {
    View phasesOnly = heap -> Map.of("phase", View.perTask(heap, heap::phase));
    assertThat(refines(Tickets.Right.class, phasesOnly, Tickets.MODULE, true, 1)).isTrue();
    assertThat(refines(Tickets.Careless.class, phasesOnly, Tickets.MODULE, true, 1)).isFalse();
  }
}
