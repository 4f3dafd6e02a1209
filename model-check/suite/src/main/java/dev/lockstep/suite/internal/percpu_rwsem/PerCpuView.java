package dev.lockstep.suite.internal.percpu_rwsem;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.PerCpuRwSemaphore;
import dev.lockstep.locks.internal.percpu_rwsem.PerCpuWaiter;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Shows a {@link PerCpuRwSemaphore} as the observed variables of {@code PerCpuState.tla}. */
final class PerCpuView implements View {
  private static HeapObject core(Snapshot heap) {
    return heap.workload().object("lock").object("sides").object("core");
  }

  private static HeapObject words(Snapshot heap) {
    return core(heap).object("words");
  }

  private static <T> List<T> perCpu(Snapshot heap, Function<HeapObject, T> value) {
    return words(heap).object("slots").elements().stream()
        .map(Objects::requireNonNull)
        .map(value)
        .toList();
  }

  private static List<Integer> counts(Snapshot heap) {
    return perCpu(heap, slot -> (int) slot.number("count"));
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    HeapObject slowSwitch = words(heap).object("slowSwitch");
    HeapObject queue = core(heap).object("queue");
    Map<String, Object> seen = new HashMap<>();
    seen.put("phase", View.perTask(heap, heap::phase));
    seen.put("count", counts(heap));
    seen.put("pin", perCpu(heap, slot -> SleepingLocks.holder(heap, slot.object("pin"))));
    seen.put("slow", slowSwitch.flag("slow"));
    seen.put("writers", (int) slowSwitch.number("writers"));
    seen.put("switchLock", SleepingLocks.holder(heap, slowSwitch.object("lock")));
    seen.put("blocker", NestedView.taskOf(words(heap).reference("blocker")));
    seen.put("drainer", NestedView.taskOf(words(heap).object("drained").reference("waiter")));
    seen.put("list", SleepingLocks.queued(heap, queue));
    seen.put("granted", SleepingLocks.granted(heap, PerCpuWaiter.class));
    seen.put("listLock", SleepingLocks.listHolder(heap, queue));
    seen.put("sleep", View.perTask(heap, task -> SleepingLocks.sleepState(heap, task)));
    return seen;
  }

  @Override
  public String stateHeading() {
    return "[counts] path blocker [waiters]";
  }

  @Override
  public String state(Snapshot heap) {
    return counts(heap)
        + (words(heap).object("slowSwitch").flag("slow") ? " slow " : " fast ")
        + NestedView.taskOf(words(heap).reference("blocker"))
        + " "
        + SleepingLocks.queued(heap, core(heap).object("queue"));
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return object.equals(words(heap)) ? Optional.of("") : PartNames.of(heap, object);
  }
}
