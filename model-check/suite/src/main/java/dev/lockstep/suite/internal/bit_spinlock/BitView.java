package dev.lockstep.suite.internal.bit_spinlock;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.BitSpinLock;
import dev.lockstep.refinement.View;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Shows a {@link BitSpinLock} as the observed variables of {@code BitSpinLock.tla}. */
final class BitView implements View {
  private static final long MASK = 1L << BitClients.BIT;

  private static long word(Snapshot heap) {
    return heap.workload().object("word").number("value");
  }

  /** Returns the variables of the contract. */
  static Map<String, Object> calls(Snapshot heap) {
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "others", (int) (word(heap) & ~MASK),
        "meant", (int) heap.workload().number("meant"));
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    Map<String, Object> all = new HashMap<>(calls(heap));
    all.put("locked", (word(heap) & MASK) != 0);
    return all;
  }

  @Override
  public String stateHeading() {
    return "(others,locked)";
  }

  @Override
  public String state(Snapshot heap) {
    return "(" + (word(heap) & ~MASK) + "," + (word(heap) >> BitClients.BIT & 1) + ")";
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    if (object.equals(heap.workload().object("word"))) {
      return Optional.of("word");
    }
    return object.equals(heap.workload().object("lock")) ? Optional.of("") : Optional.empty();
  }
}
