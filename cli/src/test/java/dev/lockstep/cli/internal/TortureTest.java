package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class TortureTest {
  private static Ran torture(String arguments) {
    return Ran.inProcess(Primitives.all(), false, (Object[]) ("torture " + arguments).split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"qspinlock", "osq", "mutex", "rwsem", "rt_mutex", "futex"})
  void aLockComesThrough(String primitive) throws IOException {
    Ran ran = torture(primitive + " --duration 2s --stats 500ms --stutter 500ms --format json");

    assertThat(ran.code()).as(ran.out()).isZero();
    assertThat(ran.json().path("torture").path("writes").asLong()).isPositive();
    assertThat(ran.json().path("torture").path("reads").asLong() > 0)
        .isEqualTo(primitive.equals("rwsem"));
    assertThat(ran.err()).contains("writes");
  }

  @Test
  void aLockThatLetsTwoInIsCaught() {
    Ran ran = torture("mutex --broken exclusion --duration 100s");

    assertThat(ran.code()).isOne();
    assertThat(ran.out())
        .containsPattern("Exclusion: writer \\d+ has got mutex \\d while writer \\d+ holds it");
  }

  @Test
  void theWatchdogSaysWhoHoldsAndWhoWaits() {
    Ran ran = torture("mutex --broken hang --duration 100s --watchdog 1s --writers 2");

    assertThat(ran.code()).isOne();
    assertThat(ran.out())
        .contains("NoDeadlock: the watchdog")
        .containsPattern("writer \\d holds .*, and has waited \\d+ ms for mutex \\d");
  }

  @Test
  void aRunThatIsCutShortIsInconclusive() {
    assertThat(torture("mutex --timeout 100ms").code()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "mutex --readers 1, --readers must be 0 here",
    "osq --nested 2, --nested must be 1 here",
    "mutex --writers 0, --writers must be from",
    "mutx, the nearest is 'mutex'"
  })
  void badOptionsAreRefused(String arguments, String cause) {
    torture(arguments).isBadInput(cause);
  }
}
