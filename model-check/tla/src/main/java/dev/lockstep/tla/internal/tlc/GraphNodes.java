package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tlc2.tool.liveness.AbstractDiskGraph;
import tlc2.tool.liveness.GraphNode;

/**
 * Keeps the nodes of the liveness graph that TLC has read from its file. TLC searches the graph
 * once for each case of the fairness, and its own cache has room for one node in 65,536 places.
 */
public final class GraphNodes {
  private static final MethodHandle FROM_DISK =
      Internals.method(
          AbstractDiskGraph.class, "getNodeFromDisk", long.class, int.class, long.class);

  private static final ThreadLocal<GraphNodes> OWN = ThreadLocal.withInitial(GraphNodes::new);

  /** By their place in the file, which only grows. */
  private final Map<Long, GraphNode> nodes = new HashMap<>();

  private @Nullable AbstractDiskGraph graph;
  private long bytesLeft;

  private GraphNodes() {}

  /** In place of the read behind TLC's cache, which only the search for cycles uses. */
  @SuppressWarnings("ReferenceEquality")
  public static GraphNode read(AbstractDiskGraph graph, long state, int tableauNode, long place)
      throws Throwable {
    if (!Shortcuts.areInUse()) {
      return (GraphNode) FROM_DISK.invokeExact(graph, state, tableauNode, place);
    }
    GraphNodes own = OWN.get();
    if (own.graph != graph) {
      own.graph = graph;
      own.nodes.clear();
      own.bytesLeft = Runtime.getRuntime().maxMemory() / 8;
    }
    GraphNode node = own.nodes.get(place);
    if (node == null) {
      node = (GraphNode) FROM_DISK.invokeExact(graph, state, tableauNode, place);
      own.bytesLeft -= 200 + 24L * node.succSize();
      if (own.bytesLeft > 0) {
        own.nodes.put(place, node);
      }
    }
    return node;
  }
}
