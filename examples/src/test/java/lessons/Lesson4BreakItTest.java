package lessons;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The same scenario on a broken lock, and the trace that lesson 5 reads. */
class Lesson4BreakItTest {
  static class Client extends TicketClient {
    Client() {
      lock = new CarelessLock();
    }
  }

  private final Verdict verdict = Ticket.scenario(Client.class).tasks(2).check();

  @Test
  void twoTasksGetIn() {
    assertEquals(Outcome.VIOLATED, verdict.result("Exclusion").outcome());
  }

  @Test
  void theReadmeShowsTheTrace() throws IOException {
    String trace = verdict.result("Exclusion").counterexample().orElseThrow();

    assertTrue(Files.readString(Path.of("README.md")).contains(trace), trace);
  }
}
