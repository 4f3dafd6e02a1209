package dev.lockstep.suite.internal.osq;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.TaskRecords;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows an {@link OptimisticSpinQueue} as the observed variables of {@code Osq.tla}. */
final class OsqView implements View {
  @Override
  public Map<String, Object> observe(Snapshot heap) {
    TaskRecords nodes = new TaskRecords(heap, OsqNode.class);
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "tail", nodes.pointedAt(heap.workload().object("lock"), "tail"),
        "node", View.perTask(heap, t -> node(nodes, nodes.of(t))));
  }

  private static Map<String, Object> node(TaskRecords nodes, HeapObject node) {
    return Map.of(
        "locked",
        node.flag("locked"),
        "prev",
        nodes.pointedAt(node, "prev"),
        "next",
        nodes.pointedAt(node, "next"));
  }

  @Override
  public String stateHeading() {
    return "tail, links";
  }

  /** As in {@code t2, t1>t2}: the tail, then each link to a successor. */
  @Override
  public String state(Snapshot heap) {
    TaskRecords nodes = new TaskRecords(heap, OsqNode.class);
    return Stream.concat(
            Stream.of(nodes.pointedAt(heap.workload().object("lock"), "tail").name()),
            nodes.links())
        .collect(Collectors.joining(", "));
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return new TaskRecords(heap, OsqNode.class).nameOf(heap, object);
  }
}
