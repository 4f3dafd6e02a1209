package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.refinement.View;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Values;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Numbers what a view sees. The view runs once for each combination of heap and phases. */
public final class Observations {
  private final Space space;
  private final View view;
  private final List<String> variables;
  private final TupleTable visibleParts;
  private final IntPages ofVisiblePart = new IntPages();
  private final Interner<Object> values = new Interner<>();
  private final TupleTable observations;

  private @Nullable Graph graph;
  private IntPages ofNode = new IntPages();

  public Observations(Space space, View view) {
    this.space = space;
    this.view = view;
    variables = List.copyOf(new TreeSet<>(view.observe(space.snapshot(space.initial())).keySet()));
    visibleParts = new TupleTable(space.tasks() + 1);
    observations = new TupleTable(variables.size());
  }

  public List<String> variables() {
    return variables;
  }

  /** Returns the id of what the view sees at a node. It remembers one graph at a time. */
  public int at(Graph asked, int node, Watch watch) {
    if (asked != graph) {
      graph = asked;
      ofNode = new IntPages();
    }
    while (ofNode.size() <= node) {
      ofNode.add(of(asked.state((int) ofNode.size())));
      watch.tick(ofNode.size());
    }
    return ofNode.get(node);
  }

  private int of(int[] state) {
    int part = visibleParts.intern(space.visiblePart(state));
    if (part == ofVisiblePart.size()) {
      ofVisiblePart.add(observe(state));
    }
    return ofVisiblePart.get(part);
  }

  private int observe(int[] state) {
    Map<String, Object> seen = view.observe(space.snapshot(state));
    if (seen.size() != variables.size() || !seen.keySet().containsAll(variables)) {
      throw new SpecException(
          "the view gave " + variables + " at first, and later " + new TreeSet<>(seen.keySet()));
    }
    int[] tuple = new int[variables.size()];
    for (int i = 0; i < tuple.length; i++) {
      try {
        // Most values have been seen before, and most views give them in canonical form.
        Object value = seen.get(variables.get(i));
        int known = values.find(value);
        tuple[i] = known >= 0 ? known : values.intern(Values.canonical(value));
      } catch (SpecException e) {
        throw new SpecException("in the view's " + variables.get(i) + ", " + e.getMessage());
      }
    }
    return observations.intern(tuple);
  }

  /** Returns the id, for {@link #value}, of a variable's value in an observation. */
  int valueId(int observation, int variable) {
    return observations.get(observation, variable);
  }

  Object value(int id) {
    return values.get(id);
  }
}
