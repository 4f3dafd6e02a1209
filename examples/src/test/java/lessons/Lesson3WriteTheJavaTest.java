package lessons;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.View;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A workload calls the lock, and a view reads its fields as the spec's variables. */
class Lesson3WriteTheJavaTest {
  static class Client implements Workload {
    TicketLock lock = new TicketLock();

    @Override
    public void run(int task) {
      while (true) {
        Steps.idle();
        Steps.enter("lock");
        lock.lock();
        Steps.enter("held");
        Steps.pause("in the critical section");
        Steps.enter("unlock");
        lock.unlock();
      }
    }
  }

  static Scenario scenario(Class<? extends Client> client) {
    return Scenario.of(client)
        .view(
            heap ->
                Map.of(
                    "phase",
                    View.perTask(heap, heap::phase),
                    "issued",
                    (int) heap.workload().object("lock").object("issued").number("value"),
                    "serving",
                    (int) heap.workload().object("lock").number("serving")))
        .algorithm(Spec.of(Path.of("specs/Ticket.tla")).invariants("Exclusion").progress("Served"))
        .assumeRetriesSucceed();
  }

  @Test
  void theJavaRefinesTheSpec() {
    scenario(Client.class).check().assertHolds();
  }
}
