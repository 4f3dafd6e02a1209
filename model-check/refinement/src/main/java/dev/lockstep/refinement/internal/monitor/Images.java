package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.tla.internal.Evaluator;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Maps the nodes of a graph to their images in one spec. */
public final class Images {
  public final ObservedSpec spec;

  private final Observations observations;
  private final int[] columns;
  private final IntPages ofObservation = new IntPages();
  private final Int2IntOpenHashMap valueIds = new Int2IntOpenHashMap();

  public Images(Observations observations, Evaluator evaluator) {
    this.observations = observations;
    spec = new ObservedSpec(evaluator, observations.variables());
    columns =
        spec.observedVariables().stream().mapToInt(observations.variables()::indexOf).toArray();
  }

  public int at(Graph graph, int node, Watch watch) {
    int observation = observations.at(graph, node, watch);
    while (ofObservation.size() <= observation) {
      ofObservation.add(project((int) ofObservation.size()));
    }
    return ofObservation.get(observation);
  }

  private int project(int observation) {
    int[] values = new int[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          valueIds.computeIfAbsent(
              observations.valueId(observation, columns[i]),
              (int id) -> spec.evaluator.idOf(observations.value(id)));
    }
    return spec.image(values);
  }

  /** Returns a test of nodes, which evaluates the formula once for each image. */
  public IntPredicate nodeTest(Evaluator.Formula formula, Graph graph, Watch watch) {
    BitSet known = new BitSet();
    BitSet holds = new BitSet();
    return node -> {
      int image = at(graph, node, watch);
      if (!known.get(image)) {
        int[] state = spec.state(image);
        holds.set(image, formula.test(state, state));
        known.set(image);
      }
      return holds.get(image);
    };
  }

  /** Returns a test of edges, which evaluates the formula once for each pair of images. */
  public Paths.EdgeTest edgeTest(Evaluator.Formula formula, Graph graph, Watch watch) {
    PairCache holds =
        new PairCache((from, to) -> formula.test(spec.state(from), spec.state(to)) ? 1 : 0);
    return (node, edge) ->
        holds.get(at(graph, node, watch), at(graph, graph.target(edge), watch)) == 1;
  }
}
