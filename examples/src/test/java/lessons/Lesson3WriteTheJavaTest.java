package lessons;

import org.junit.jupiter.api.Test;

/** A workload calls the lock, and a view reads its fields as the spec's variables. */
class Lesson3WriteTheJavaTest {
  @Test
  void theJavaRefinesTheSpec() {
    Ticket.scenario(TicketClient.class).check().assertHolds();
  }
}
