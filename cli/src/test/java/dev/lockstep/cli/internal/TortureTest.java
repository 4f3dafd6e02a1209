package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(Ran.HANG_SECONDS)
class TortureTest {
  private static Ran torture(String arguments) {
    return Ran.inProcess(Primitives.all(), false, (Object[]) ("torture " + arguments).split(" "));
  }

  static Stream<String> subjects() {
    return Stream.concat(
        Primitives.all().stream().map(Primitive::name).filter(name -> !name.equals("lockdep")),
        Stream.of("ww_mutex --wait-die"));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aLockComesThrough(String primitive) throws IOException {
    boolean shared = primitive.matches(".*rwsem.*|qrwlock|seqlock|srcu");
    long writes = 0;
    long reads = 0;
    String statistics = "";
    // It goes by the work that was done, which takes longer on a busy machine.
    while (writes < 20_000 || (shared && reads == 0) || !statistics.contains("writes")) {
      Ran ran =
          torture(
              primitive
                  + " --duration 500ms --stats 100ms --stutter 200ms --watchdog 10m --format json");

      assertThat(ran.code()).as(ran.out()).isZero();
      writes += ran.json().at("/torture/writes").asLong();
      reads += ran.json().at("/torture/reads").asLong();
      statistics = ran.err();
    }
    assertThat(reads > 0).isEqualTo(shared);
  }

  @Test
  void aLockThatLetsTwoInIsCaught() {
    Ran ran = torture("mutex --broken exclusion --duration 1h --watchdog 10m");

    assertThat(ran.code()).isOne();
    assertThat(ran.out())
        .containsPattern("Exclusion: writer \\d+ has got mutex \\d while writer \\d+ holds it");
  }

  @Test
  void theWatchdogSaysWhoHoldsAndWhoWaits() {
    Ran ran = torture("mutex --broken hang --duration 1h --watchdog 1s --writers 2");

    assertThat(ran.code()).isOne();
    assertThat(ran.out())
        .contains("NoDeadlock: the watchdog")
        .containsPattern("writer \\d holds .*, and has waited \\d+ ms for mutex \\d");
  }

  @Test
  void aRunThatIsCutShortIsInconclusive() {
    assertThat(torture("mutex --duration 1h --timeout 100ms").code()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "mutex --readers 1, --readers must be 0 here",
    "semaphore --lockstat, does not watch it",
    "mutex --broken order, only with --lockdep",
    "mutex --wait-die, only for ww_mutex",
    "osq --nested 2, --nested must be 1 here",
    "mutex --writers 0, --writers must be from",
    "mutx, the nearest is 'mutex'"
  })
  void badOptionsAreRefused(String arguments, String cause) {
    torture(arguments).isBadInput(cause);
  }
}
