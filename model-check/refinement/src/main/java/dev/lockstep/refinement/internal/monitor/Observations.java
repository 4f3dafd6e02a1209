package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.Workers;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.NarrowPages;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Permutations;
import dev.lockstep.explorer.internal.state.Refuted;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.explorer.internal.state.Viewer;
import dev.lockstep.refinement.View;
import dev.lockstep.tla.SpecException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Numbers what a view sees. The view runs once for each combination of heap and phases, a
 * <em>scene</em>, on all cores. It remembers one graph at a time.
 */
public final class Observations {
  /** In place of an observation's id: the view has thrown. */
  static final int FAILED = -1;

  private static final int BATCH = 1024;
  private static final int SHARE = 128;

  private final Space space;
  private final View view;
  final Permutations group;
  private final List<String> variables;
  private final TupleTable phases;
  private final PairCache scenes = new PairCache(this::addScene);
  private final IntPages ofScene = new IntPages();
  private final ValueTable values = new ValueTable();
  private final TupleTable observations;

  /** A state of a scene that has yet to be observed, and the id of its phases. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Scene(int[] state, int phases) {}

  private final List<Scene> pending = new ArrayList<>();

  private final List<Viewer> viewers = new ArrayList<>();

  private final int[] state;
  private @Nullable RuntimeException failure;
  private @Nullable Graph graph;
  private NarrowPages sceneOfNode = new NarrowPages();

  public Observations(Space space, View view) {
    this.space = space;
    this.view = view;
    group = space.symmetry();
    variables = List.copyOf(new TreeSet<>(view.observe(space.snapshot(space.initial())).keySet()));
    phases = new TupleTable(space.tasks());
    observations = new TupleTable(variables.size());
    state = new int[space.width()];
  }

  boolean isReduced() {
    return !space.equals(space.unreduced());
  }

  public List<String> variables() {
    return variables;
  }

  /** Catches up with the graph. Once it has, several threads may read what it has seen. */
  public void observe(Graph asked, Watch watch) {
    if (asked != graph) {
      graph = asked;
      sceneOfNode = new NarrowPages();
    }
    // No spec accepts a view that shows nothing, so nothing asks for what it has seen.
    if (variables.isEmpty() || (sceneOfNode.size() == asked.nodes() && pending.isEmpty())) {
      return;
    }
    viewers.clear();
    Supplier<Viewer> moreViewers = space.viewers();
    int[] phaseIds = new int[space.tasks()];
    for (int node = (int) sceneOfNode.size(); node < asked.nodes(); node++) {
      asked.copyState(node, state);
      for (int task = 0; task < phaseIds.length; task++) {
        phaseIds[task] = space.phaseId(state[task]);
      }
      sceneOfNode.add(scenes.get(state[phaseIds.length], phases.intern(phaseIds)));
      if (pending.size() >= BATCH) {
        observePending(moreViewers, watch);
      }
      watch.tick(node);
    }
    observePending(moreViewers, watch);
    viewers.clear();
    space.confirmViews();
  }

  private int addScene(int heap, int phaseIds) {
    pending.add(new Scene(state.clone(), phaseIds));
    return (int) ofScene.size() + pending.size() - 1;
  }

  private void observePending(Supplier<Viewer> moreViewers, Watch watch) {
    int threads = Math.min(Workers.COUNT, 1 + pending.size() * group.size() / SHARE);
    while (viewers.size() < threads) {
      viewers.add(moreViewers.get());
    }
    // Each gives the id of a scene's observation, and has to be asked by one thread at a time.
    IntSupplier[] sightings = new IntSupplier[pending.size()];
    AtomicInteger next = new AtomicInteger();
    Workers.run(
        viewers.stream()
            .limit(threads)
            .<Runnable>map(
                viewer ->
                    () -> {
                      Watch own = watch.fork();
                      for (int i = next.getAndIncrement();
                          i < sightings.length;
                          i = next.getAndIncrement()) {
                        sightings[i] = look(viewer, pending.get(i), own);
                      }
                    })
            .toList());
    for (IntSupplier sighting : sightings) {
      ofScene.add(sighting.getAsInt());
    }
    pending.clear();
  }

  private IntSupplier look(Viewer viewer, Scene scene, Watch watch) {
    int known = viewer.recall(scene.state(), scene.phases());
    if (known != Viewer.UNKNOWN) {
      return () -> known;
    }
    Map<String, Object> seen;
    try {
      seen = view.observe(viewer.show(scene.state()));
    } catch (RuntimeException e) {
      return () -> fail(e);
    }
    if (seen.size() != variables.size() || !seen.keySet().containsAll(variables)) {
      return () ->
          fail(
              new SpecException(
                  "the view gave "
                      + variables
                      + " at first, and later "
                      + new TreeSet<>(seen.keySet())));
    }
    for (int id = 1; id < group.size(); id++) {
      watch.tick(sceneOfNode.size());
      Permutation permutation = group.get(id);
      if (!isSymmetric(viewer, scene, seen, permutation)) {
        return () -> {
          throw Refuted.symmetry(permutation);
        };
      }
    }
    int[] ids = new int[variables.size()];
    Arrays.setAll(ids, i -> values.find(seen.get(variables.get(i))));
    IntConsumer lesson = viewer.lesson(scene.phases());
    return () -> number(seen, ids, lesson);
  }

  /** A state stands for its renamings only if the view shows those as the renamed values. */
  private boolean isSymmetric(
      Viewer viewer, Scene scene, Map<String, Object> seen, Permutation permutation) {
    try {
      return Renamed.matches(
          seen, view.observe(viewer.showRenamed(scene.state(), permutation)), permutation);
    } catch (RuntimeException e) {
      return false;
    }
  }

  /** Takes the ids of those values that had one. */
  private int number(Map<String, Object> seen, int[] ids, IntConsumer lesson) {
    for (int i = 0; i < ids.length; i++) {
      try {
        ids[i] = ids[i] >= 0 ? ids[i] : values.intern(seen.get(variables.get(i)));
      } catch (SpecException e) {
        return fail(new SpecException("in the view's " + variables.get(i) + ", " + e.getMessage()));
      }
    }
    int observation = observations.intern(ids);
    lesson.accept(observation);
    return observation;
  }

  private int fail(RuntimeException cause) {
    failure = Objects.requireNonNullElse(failure, cause);
    return FAILED;
  }

  /** Returns the id of what the view sees at a node, or {@link #FAILED}. */
  public int at(int node) {
    return ofScene.get(sceneOfNode.get(node));
  }

  /** Returns the first thing that the view has thrown. */
  RuntimeException failure() {
    return Objects.requireNonNull(failure);
  }

  /** Returns the id, for {@link #value}, of a variable's value in an observation. */
  int valueId(int observation, int variable) {
    return observations.get(observation, variable);
  }

  Object value(int id) {
    return values.get(id);
  }
}
