package lessons;

import dev.lockstep.refinement.Spec;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** TLC checks what Ticket.cfg names. No Java is involved yet. */
class Lesson2CheckTheSpecTest {
  @Test
  void theSpecExcludesAndStarvesNobody() {
    Spec.of(Path.of("specs/Ticket.tla")).checkModel(3).assertHolds();
  }
}
