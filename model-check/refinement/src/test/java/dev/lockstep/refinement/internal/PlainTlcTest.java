package dev.lockstep.refinement.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.refinement.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With no reductions TLC has no shortcuts, which shows in that its process is not kept. */
class PlainTlcTest {
  @TempDir Path folder;

  private List<ProcessHandle> leftAfterACheckWith(Reductions reductions) throws IOException {
    Files.writeString(folder.resolve("Flip.cfg"), "CONSTANT Tasks = {t1}\nINIT Init\nNEXT Next\n");
    Path module =
        Files.writeString(
            folder.resolve("Flip.tla"),
            "---- MODULE Flip ----\nCONSTANT Tasks VARIABLE x Init == x = TRUE Next == x' = ~x\n====\n");
    Control control = new Control(Duration.ofDays(1), (what, states) -> {}, reductions);

    assertThat(Outcome.of(SpecCheck.run(module, 1, control))).isEqualTo(Outcome.HOLDS);
    return ProcessHandle.current().children().toList();
  }

  @Test
  void theSwitchReachesTlc() throws IOException {
    for (ProcessHandle waiting : ProcessHandle.current().children().toList()) {
      waiting.destroyForcibly();
      waiting.onExit().join();
    }

    assertThat(leftAfterACheckWith(Reductions.NONE)).isEmpty();
    assertThat(leftAfterACheckWith(Reductions.ALL)).hasSize(1);
  }
}
