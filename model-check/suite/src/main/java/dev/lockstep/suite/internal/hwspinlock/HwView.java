package dev.lockstep.suite.internal.hwspinlock;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.tla.ModelValue;
import java.util.List;
import java.util.Map;

/** Shows an {@link HwClient}'s lock as the observed variables of {@code HwSpinLock.tla}. */
final class HwView implements View {
  private static final List<String> SITES = List.of("free", "local", "remote");

  private static String device(Snapshot heap) {
    return SITES.get((int) heap.workload().object("word").number("value"));
  }

  private static ModelValue local(Snapshot heap) {
    return SleepingLocks.holder(
        heap, heap.workload().object("local").object("state").object("local"));
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "remote", ModelValue.task(0),
        "device", device(heap),
        "local", local(heap),
        "dead", heap.workload().flag("dead"));
  }

  @Override
  public String stateHeading() {
    return "device spinlock";
  }

  @Override
  public String state(Snapshot heap) {
    return device(heap) + " " + local(heap);
  }
}
