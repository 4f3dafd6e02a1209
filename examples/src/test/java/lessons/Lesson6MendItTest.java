package lessons;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.RandomRuns;
import dev.lockstep.refinement.Scenario;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/**
 * The mended lock: in every interleaving of three tasks, under weak memory, and in random runs of
 * eight.
 */
class Lesson6MendItTest {
  static class Client extends TicketClient {
    Client() {
      lock = new MendedLock();
    }
  }

  private static final Scenario SCENARIO = Ticket.scenario(Client.class);
  private static final RandomRuns RUNS = RandomRuns.of(SCENARIO);

  @Test
  void itRefinesTheSpec() {
    SCENARIO.check().assertHolds();
  }

  @Test
  void itHasNoRaceOrHangUnderWeakMemory() {
    SCENARIO.memory(MemoryModel.WEAK).rounds(2, 1).check().assertHolds();
  }

  @Provide
  Arbitrary<RandomRuns.Plan> plans() {
    return RandomRuns.plans(8);
  }

  @Property(tries = 100)
  void randomRunsKeepToTheSpec(@ForAll("plans") RandomRuns.Plan plan) {
    RUNS.run(plan).assertHolds();
  }
}
