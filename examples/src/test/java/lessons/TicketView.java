package lessons;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.refinement.View;
import java.util.Map;

/** Reads the lock's fields as the variables of Ticket.tla. The checker finds each ticket. */
class TicketView implements View {
  @Override
  public Map<String, Object> observe(Snapshot heap) {
    HeapObject lock = heap.workload().object("lock");
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "issued", (int) lock.object("issued").number("value"),
        "serving", (int) lock.number("serving"));
  }
}
