package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code check --spec} checks what the user wrote, and names what is violated. */
class OwnSpecTest {
  private static final Path SAMPLES =
      Path.of(System.getProperty("lockstep.home"), "cli/src/test/resources/specs");

  private static final String CLOCK =
      """
      ---- MODULE Clock ----
      EXTENDS Naturals, TLC
      CONSTANT Tasks
      VARIABLE x
      Start == x = 0
      Tick(t) == x' = (x + 1) % 3
      Step == \\E t \\in Tasks : Tick(t)
      Fair == Start /\\ [][Step]_x /\\ WF_x(Step)
      Often(P) == []<>P
      Small == x < 2
      """;

  @TempDir Path folder;

  private static Ran lockstep(Object... args) {
    return Ran.inProcess(Primitives.all(), false, args);
  }

  private Path clock(String definitions, String config) throws IOException {
    Files.writeString(folder.resolve("Clock.cfg"), "CONSTANT Tasks = {a, b}\n" + config);
    return Files.writeString(folder.resolve("Clock.tla"), CLOCK + definitions + "\n====\n");
  }

  private List<Path> traces() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".trace.json")).toList();
    }
  }

  private void isViolatedAndReplays(Path module, String names) throws IOException {
    Ran ran = lockstep("check", "--spec", module, "--report", folder.resolve("report"));

    assertThat(ran.code()).as(ran.out() + ran.err()).isOne();
    assertThat(ran.out().lines().filter(line -> line.contains("VIOLATED")))
        .map(line -> line.replace("VIOLATED", "").replace(",", "").strip())
        .containsExactly(names);
    Ran again = lockstep("replay", traces().get(0), "--spec", module);
    assertThat(again.code()).as(again.out() + again.err()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "MissedLiveness, Served",
    "Numbers, Exclusion",
    "Banned, BannedStaysOut",
    "Termination, Terminates",
    "NoNext, Small",
    "Override, Small",
    "StaleArgument, Inv",
    "LostExcept, Inv",
    "EnabledLambdaSafety, Inv",
    "EmptyFunctionSets, Inv",
    "ManyFairDropped, Prop"
  })
  void aSampleIsViolated(String sample, String property) {
    Ran ran = lockstep("check", "--spec", SAMPLES.resolve(sample + ".tla"));

    assertThat(ran.code()).as(ran.out() + ran.err()).isOne();
    assertThat(ran.out()).contains(property + " is violated");
  }

  @Test
  void aConjunctAlwaysPRestrictsTheSpec() {
    assertThat(lockstep("check", "--spec", SAMPLES.resolve("IgnoredAlways.tla")).code()).isZero();
  }

  @Test
  void workersAreMendedToo() {
    Ran ran = lockstep("check", "--spec", SAMPLES.resolve("StaleArgument.tla"), "--workers", 1);

    assertThat(ran.out()).as(ran.err()).contains("Inv is violated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          P == x = 1;                                    SPECIFICATION Fair PROPERTY P;   P
          P == Tasks = {};                               SPECIFICATION Fair INVARIANT P;  P
          P == \\A t \\in Tasks : [][x' > x]_x;          SPECIFICATION Fair PROPERTY P;   P
          P == <>(x = 1);                                INIT Start NEXT Step PROPERTY P; P
          P == <>[](x = 1) Q == Often(x = 2) R == Q <=> P; SPECIFICATION Fair PROPERTIES P Q R; P R
          P == TRUE Q == Small ~> FALSE;                 SPECIFICATION Fair PROPERTY P CONSTANT P <- Q; P
          ASSUME Alone == Tasks = {};                    SPECIFICATION Fair INVARIANT Small; Alone
          Once == x = 0 /\\ x' = 1;                      INIT Start NEXT Once;            NoDeadlock
          Sure == Assert(Small, "big") /\\ Step;         INIT Start NEXT Sure;            Assert
          """)
  void aViolationIsNamedWhateverItsForm(String definitions, String config, String names)
      throws IOException {
    isViolatedAndReplays(clock(definitions, config), names);
  }

  /** TLC's own tableau refutes each of these, or cannot take it. */
  @Test
  void trueTemporalFormulasHold() throws IOException {
    Path module =
        clock(
            """
            P == FALSE ~> x = 7
            Q == <>TRUE /\\ \\A t \\in {} : WF_x(Tick(t))
            R == <>((x = 1 ~> x = 2) /\\ ~[](~<>(x = 0)))
            S == ~[](<>(x = 7) \\/ ~<>(x = 1))
            """,
            "SPECIFICATION Fair PROPERTIES P Q R S");
    Ran ran = lockstep("check", "--spec", module);

    assertThat(ran.code()).as(ran.out() + ran.err()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          S == Fair /\\ [](x = 1 => [](x = 1)); INVARIANT Small; formula at Clock.tla:11
          S == Fair /\\ \\A i \\in 1..33 : SF_x(x = 1 /\\ x' = 0); PROPERTY P; Clock.tla:11 multiplies out
          S == Start /\\ [][Step /\\ TLCSet("exit", TRUE)]_x; PROPERTY P; ended the search
          """)
  void whatTlcCannotDecideIsInconclusive(String spec, String config, String why)
      throws IOException {
    Ran ran =
        lockstep(
            "check", "--spec", clock(spec + " P == Often(x = 7)", "SPECIFICATION S " + config));

    assertThat(ran.code()).as(ran.out() + ran.err()).isEqualTo(3);
    assertThat(ran.out().replaceAll("\\s+", " ")).contains(why);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          P == \\E i \\in 1..33 : <>[](x = i) /\\ <>(x = 7); Clock.tla:11: this temporal formula multiplies
          P == \\A i \\in {x} : <>(x # i);                   Clock.tla:11: TLC cannot check
          P == Small ~> <><<Step>>_x;                        Clock.tla:11: TLC takes an action only
          """)
  void whatTlcCannotTakeIsRefusedByLine(String property, String why) throws IOException {
    lockstep("check", "--spec", clock(property, "SPECIFICATION Fair PROPERTY P")).isBadInput(why);
  }

  @Test
  void aResultSaysWhatItAssumesAndLeavesOut() throws IOException {
    Path module =
        clock(
            "Any3 == x < 3 + RandomElement({0, 1}) First == x = 0",
            "SPECIFICATION Fair INVARIANT Small PROPERTY First CHECK_DEADLOCK FALSE"
                + " CONSTANTS Small <- Any3 Typo = 1");
    Ran ran = lockstep("check", "--spec", module, "--tasks", 3);

    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.out().replaceAll("\\s+", " "))
        .contains(
            "Tasks is {a, b, t3}, where the configuration has {a, b}",
            "Any3 stands in for Small",
            "deadlock",
            "First after the first state",
            "the configuration's Typo, which the spec does not have",
            "other values of RandomElement at Clock.tla:11");
  }

  @Test
  void aTraceWithRenamedTasksStillReplays() throws IOException {
    Path released = SAMPLES.resolveSibling("released");
    Path module = Files.copy(released.resolve("Anyone.tla"), folder.resolve("Anyone.tla"));
    Files.writeString(
        folder.resolve("Anyone.cfg"),
        "SPECIFICATION Spec CONSTANT Tasks = {a, b} INVARIANT Exclusion");
    Ran ran = lockstep("replay", released.resolve("tlc.trace.json"), "--spec", module);

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.out()).contains("as when the trace was written");
  }
}
