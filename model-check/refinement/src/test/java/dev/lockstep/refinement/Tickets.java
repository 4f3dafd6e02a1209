package dev.lockstep.refinement;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A ticket lock, ways to break it, and its scenario. */
final class Tickets {
  static final Path MODULE = Path.of("src/test/resources/Ticket.tla");

  static final View VIEW =
      heap ->
          Map.of(
              "phase", View.perTask(heap, heap::phase),
              "issued", (int) heap.workload().object("issued").number("value"),
              "serving", (int) heap.workload().object("serving").number("value"));

  private Tickets() {}

  static Spec spec() {
    return Spec.of(MODULE).invariants("Exclusion").progress("Served");
  }

  static Scenario scenario(Class<? extends Right> lock) {
    return Scenario.of(lock).view(VIEW).algorithm(spec()).assumeRetriesSucceed();
  }

  static class Right implements Workload {
    final AtomicInteger issued = new AtomicInteger();
    final AtomicInteger serving = new AtomicInteger();

    @Override
    public final void run(int task) {
      while (true) {
        Steps.idle();
        Steps.enter("lock");
        int ticket = draw();
        while (!isMyTurn(ticket)) {
          Thread.onSpinWait();
        }
        Steps.enter("held");
        serving.set((ticket + 1) % Steps.tasks());
      }
    }

    int draw() {
      int seen = issued.get();
      while (!issued.compareAndSet(seen, (seen + 1) % Steps.tasks())) {
        seen = issued.get();
      }
      return seen;
    }

    boolean isMyTurn(int ticket) {
      return serving.get() == ticket;
    }
  }

  /** Two tasks can draw the same ticket. */
  static final class Careless extends Right {
    @Override
    int draw() {
      int seen = issued.get();
      issued.set((seen + 1) % Steps.tasks());
      return seen;
    }
  }

  /** Its every step looks like some step of the spec; only the hidden ticket shows the cheat. */
  static final class Pushy extends Right {
    @Override
    boolean isMyTurn(int ticket) {
      return super.isMyTurn(ticket) || super.isMyTurn((ticket + 1) % Steps.tasks());
    }
  }
}
