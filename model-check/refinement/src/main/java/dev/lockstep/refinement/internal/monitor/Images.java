package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.NarrowArray;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Maps the nodes of a graph to their images in one spec. It remembers one graph at a time. */
public final class Images {
  /** A formula on steps between images. It is evaluated once for all that look the same to it. */
  private final class Test {
    private final Evaluator.Formula formula;
    private final Projection projection;
    private final BitSet known = new BitSet();
    private final BitSet holds = new BitSet();

    Test(Evaluator.Formula formula) {
      this.formula = formula;
      projection = new Projection(spec.observedVariables(), formula::uses);
    }

    boolean of(int from, int to) {
      int[] before = spec.values(from);
      int id = projection.idOf(before, from == to ? before : spec.values(to), 0);
      if (!known.get(id)) {
        holds.set(id, spec.test(formula, from, to));
        known.set(id);
      }
      return holds.get(id);
    }
  }

  /** In place of an image's id plus one: the view or the evaluator has failed there. */
  private static final int NONE = 0;

  public final ObservedSpec spec;

  private final Observations observations;
  private final int[] columns;
  private final IntPages ofObservation = new IntPages();
  private final Int2IntOpenHashMap valueIds = new Int2IntOpenHashMap();
  private final Map<Evaluator.Formula, Test> tests = new HashMap<>();
  private @Nullable RuntimeException failure;

  private @Nullable Graph graph;
  private NarrowArray ofNode = new NarrowArray(0);
  private int nodes;

  /** The pairs of images that the edges of the first {@link #scanned} nodes join. */
  private IntPages steps = new IntPages();

  private PairCache seenSteps = new PairCache(this::addStep);
  private int scanned;

  public Images(Observations observations, Evaluator evaluator) {
    this.observations = observations;
    spec =
        new ObservedSpec(
            evaluator, observations.variables(), observations.group, observations.isReduced());
    columns =
        spec.observedVariables().stream().mapToInt(observations.variables()::indexOf).toArray();
  }

  /**
   * Returns each node's image. A view that has failed at a node is reported when that is asked for.
   */
  public IntUnaryOperator of(Graph asked, Watch watch) {
    IntUnaryOperator images = ofRoot(asked.root(), watch);
    return asked.equals(asked.root())
        ? images
        : node -> spec.renamedImage(images.applyAsInt(asked.origin(node)), asked.frame(node));
  }

  /** Returns the image after an edge, with the names that {@link #of} gives the tasks before it. */
  private IntBinaryOperator afterEdge(Graph asked, Watch watch) {
    IntUnaryOperator images = ofRoot(asked.root(), watch);
    return (node, edge) ->
        spec.renamedImage(
            images.applyAsInt(asked.origin(asked.target(edge))),
            asked.label(edge).permutation().inverse().then(asked.frame(node)));
  }

  private IntUnaryOperator ofRoot(Graph asked, Watch watch) {
    if (asked != graph) {
      graph = asked;
      nodes = 0;
      steps = new IntPages();
      seenSteps = new PairCache(this::addStep);
      scanned = 0;
    }
    if (nodes != asked.nodes()) {
      ofNode = mapNodes(asked, watch);
      nodes = asked.nodes();
    }
    NarrowArray images = ofNode;
    return node -> {
      int image = images.get(node);
      if (image == NONE) {
        throw observations.at(node) == Observations.FAILED
            ? observations.failure()
            : Objects.requireNonNull(failure);
      }
      return image - 1;
    };
  }

  private NarrowArray mapNodes(Graph asked, Watch watch) {
    observations.observe(asked, watch);
    NarrowArray images = new NarrowArray(asked.nodes());
    for (int node = 0; node < asked.nodes(); node++) {
      int observation = observations.at(node);
      while (ofObservation.size() <= observation) {
        ofObservation.add(project((int) ofObservation.size()));
      }
      images.set(node, observation == Observations.FAILED ? NONE : ofObservation.get(observation));
      watch.tick(node);
    }
    return images;
  }

  private int project(int observation) {
    int[] values = new int[columns.length];
    try {
      for (int i = 0; i < values.length; i++) {
        int value = observations.valueId(observation, columns[i]);
        if (!valueIds.containsKey(value)) {
          valueIds.put(value, spec.evaluator.idOf(observations.value(value)));
        }
        values[i] = valueIds.get(value);
      }
    } catch (SpecException e) {
      failure = Objects.requireNonNullElse(failure, e);
      return NONE;
    }
    return 1 + spec.image(values);
  }

  public IntPredicate nodeTest(Evaluator.Formula formula, Graph asked, Watch watch) {
    IntUnaryOperator images = of(asked, watch);
    Test test = tests.computeIfAbsent(formula, Test::new);
    BitSet known = new BitSet();
    BitSet holds = new BitSet();
    return node -> {
      int image = images.applyAsInt(node);
      if (!known.get(image)) {
        if (test.of(image, image)) {
          holds.set(image);
        }
        known.set(image);
      }
      return holds.get(image);
    };
  }

  public Paths.EdgeTest edgeTest(Evaluator.Formula formula, Graph asked, Watch watch) {
    IntUnaryOperator images = of(asked, watch);
    Test test = tests.computeIfAbsent(formula, Test::new);
    PairCache holds = new PairCache((from, to) -> test.of(from, to) ? 1 : 0);
    IntBinaryOperator after = afterEdge(asked, watch);
    return (node, edge) -> holds.get(images.applyAsInt(node), after.applyAsInt(node, edge)) == 1;
  }

  /** Whether the formula has this value on some edge. All formulas share one scan of the edges. */
  public boolean anyStep(Evaluator.Formula formula, boolean value, Graph asked, Watch watch) {
    IntUnaryOperator images = of(asked, watch);
    Test test = tests.computeIfAbsent(formula, Test::new);
    for (long step = 0; ; step += 2) {
      while (step == steps.size() && scanned < asked.expanded()) {
        int from = images.applyAsInt(scanned);
        for (int edge = asked.firstEdge(scanned), end = asked.endEdge(scanned);
            edge < end;
            edge++) {
          seenSteps.get(
              spec.renamedImage(from, asked.label(edge).permutation()),
              images.applyAsInt(asked.target(edge)));
        }
        watch.tick(++scanned);
      }
      if (step == steps.size()) {
        return false;
      }
      if (test.of(steps.get(step), steps.get(step + 1)) == value) {
        return true;
      }
      watch.tick(scanned);
    }
  }

  private int addStep(int from, int to) {
    steps.add(from);
    steps.add(to);
    return 0;
  }
}
