package dev.lockstep.cli.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --tla-tools}, with Lockstep's own jar as the user's: there it has none of the mends. */
class OtherTlcTest {
  private static final String UNITS =
      """
      EXTENDS Integers, TLC
      CONSTANT Nobody
      VARIABLES x, note
      Init == x = 0 /\\ note = [who |-> Nobody, range |-> 1..2, text |-> "a\\"b", map |-> (-1 :> <<>>)]
      Up == x < 2 /\\ x' = x + 1 /\\ UNCHANGED note
      Back == x = 2 /\\ x' = 1 /\\ UNCHANGED note
      Spec == Init /\\ [][Up \\/ Back]_<<x, note>> /\\ WF_x(Up \\/ Back)
      Small == x < 3
      Tiny == x < 2
      Returns == []<>(x = 0)
      """;

  private Path jar;
  private Folder folder;

  @BeforeEach
  void open(@TempDir Path path) throws ReflectiveOperationException, URISyntaxException {
    folder = new Folder(path);
    jar =
        Path.of(
            Class.forName("tlc2.TLC", false, getClass().getClassLoader())
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
  }

  /** Java beside the module makes it one that only the other TLC is trusted to run. */
  private Path spec(boolean alone, String checks) throws IOException {
    if (alone) {
      folder.write("Steps.java", "");
    }
    return folder.spec("Steps", UNITS, "SPECIFICATION Spec CONSTANT Nobody = nobody " + checks);
  }

  @ParameterizedTest
  @CsvSource({"false, own TLC has checked its answer", "true, unmended and unconfirmed"})
  void aPassNamesTheVersion(boolean alone, String words) throws IOException {
    folder
        .check("--spec", spec(alone, "INVARIANT Small"), "--tla-tools", jar)
        .ends(0, "3 states", "TLC 2.18", words);
  }

  @ParameterizedTest
  @CsvSource({
    "false, INVARIANT, Tiny",
    "true, INVARIANT, Tiny",
    "false, PROPERTY, Returns",
    "true, PROPERTY, Returns"
  })
  void aCounterexampleIsDrawnAndReplays(boolean alone, String keyword, String name)
      throws IOException {
    Path spec = spec(alone, keyword + " " + name);

    folder.check("--spec", spec, "--tla-tools", jar).ends(1, name + " is violated", "x' = 2");
    folder.replay("--spec", spec, "--tla-tools", jar).ends(1, name + " is violated");
    folder.replay("--spec", spec).ends(1);
  }

  @Test
  void livenessUnderAConstraintDoesNotPassThereEither() throws IOException {
    Path spec = spec(true, "PROPERTY Returns CONSTRAINT Tiny");

    folder.check("--spec", spec, "--tla-tools", jar).ends(3, "soundly under CONSTRAINT");
  }

  @Test
  void aWrongPassOfThatTlcIsNotPassedOn() throws IOException {
    Path spec =
        folder.spec(
            "Empty",
            "VARIABLE x\nInit == x = 0\nNext == x' = x\nDiffer == x = 0 => [{} -> {1}] # [{} -> {2}]",
            "INIT Init NEXT Next INVARIANT Differ");

    folder
        .check("--spec", spec, "--tla-tools", jar)
        .ends(3, "finds no violation, but Lockstep's own does");
  }

  /** Two workers would share out the states, and neither would count that far. */
  @Test
  void aRegisterSeesEveryStateWithEitherTlc() throws IOException {
    Path spec =
        folder.spec(
            "Counted",
            """
            EXTENDS Naturals, TLC
            VARIABLE x
            Init == x = 1 /\\ TLCSet(1, 0)
            Next == x < 8192 /\\ x' \\in {2 * x, 2 * x + 1}
            Few == TLCSet(1, TLCGet(1) + 1) /\\ TLCGet(1) < 16000
            """,
            "INIT Init NEXT Next INVARIANT Few CHECK_DEADLOCK FALSE");

    folder.check("--spec", spec).isBadInput("--tla-tools");
    folder.write("Counted.java", "");
    folder.check("--spec", spec, "--tla-tools", jar).ends(3, "did not replay");
  }

  @Test
  void faultyInputGetsOneLine() throws IOException {
    Path spec = spec(false, "INVARIANT Small");

    folder.check("--spec", spec, "--tla-tools", spec).isBadInput("is not a jar");
    folder.check("--spec", spec, "--tla-tools", "none.jar").isBadInput("no such file");
    folder
        .check("--spec", folder.spec("Bad", "Init == Missing", "INIT Init"), "--tla-tools", jar)
        .isBadInput("Missing");
  }
}
