package dev.lockstep.suite.internal.qspinlock;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.qspinlock.McsNode;
import dev.lockstep.locks.internal.qspinlock.QSpinWord;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.TaskRecords;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows a {@link QSpinLock} as the observed variables of {@code QSpinLock.tla}. */
final class QSpinLockView implements View {
  @Override
  public Map<String, Object> observe(Snapshot heap) {
    int word = word(heap);
    TaskRecords nodes = new TaskRecords(heap, McsNode.class);
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "word",
            Map.of(
                "tail",
                TaskRecords.withId(QSpinWord.tail(word)),
                "pending",
                QSpinWord.isPending(word),
                "locked",
                QSpinWord.isLocked(word)),
        "node",
            View.perTask(
                heap,
                t ->
                    Map.of(
                        "head",
                        nodes.of(t).flag("head"),
                        "next",
                        nodes.pointedAt(nodes.of(t), "next"))));
  }

  @Override
  public String stateHeading() {
    return "(tail,pending,locked)";
  }

  @Override
  public String state(Snapshot heap) {
    TaskRecords nodes = new TaskRecords(heap, McsNode.class);
    return Stream.concat(Stream.of(describe(word(heap))), nodes.links())
        .collect(Collectors.joining(" "));
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return new TaskRecords(heap, McsNode.class).nameOf(heap, object);
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return field.equals("QSpinLock.word") ? Optional.of(describe((int) value)) : Optional.empty();
  }

  private static int word(Snapshot heap) {
    return (int) heap.workload().object("lock").number("word");
  }

  private static String describe(int word) {
    return QSpinWord.describe(word, id -> TaskRecords.withId(id).name());
  }
}
