package dev.lockstep.tla.internal;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlcProcessTest {
  private static final String CLOCK =
      """
      VARIABLE x
      Init == x = 0
      Next == x' = (x + 1) % 3
      Spec == Init /\\ [][Next]_x /\\ WF_x(Next)
      Unfair == Init /\\ [][Next]_x
      Endless == Init /\\ [][x' = x + 1]_x
      Faulty == Init /\\ [][x' = IF x = 0 THEN 1 ELSE x + "a"]_x
      Small == x < 3
      Tiny == x < 2
      Positive == x > 0
      Settles == <>[](x = 2)
      Returns == []<>(x = 2)
      Swing == x' = IF x = 1 THEN 2 ELSE 1
      Anywhere == x \\in 1..3 /\\ [][Swing]_x /\\ WF_x(Swing)
      FromThree == x = 3 => (x = 2 ~> x = 7)
      Symmetry == Permutations(Tasks)
      """;

  @TempDir Path folder;

  private TlcOutcome check(String config, LongConsumer progress) throws IOException {
    return TlcProcess.check(
        new Model(Modules.write(folder, CLOCK), "CONSTANT Tasks = {t1, t2}\n" + config), progress);
  }

  private TlcOutcome check(String config) throws IOException {
    return check(config, states -> {});
  }

  @BeforeAll
  @AfterAll
  static void onlyWaitingProcessesAreLeft() {
    TlcChild.endIdle();
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @AfterEach
  void noFileIsLeftBehind() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(folder.resolve("M.tla"));
    }
  }

  @Test
  void aModelThatHoldsPasses() throws IOException {
    assertThat(check("SPECIFICATION Spec INVARIANT Small PROPERTY Returns"))
        .isEqualTo(new TlcOutcome.Passed(3));
  }

  @ParameterizedTest
  @CsvSource({
    "Spec INVARIANT Tiny, 3, -1",
    "Spec INVARIANT Positive, 1, -1",
    "Spec PROPERTY Settles, 3, 0"
  })
  void aCounterexampleComesWithItsStatesAndItsLoop(String config, int length, int loopStart)
      throws IOException {
    TlcOutcome.Refuted refuted = (TlcOutcome.Refuted) check("SPECIFICATION " + config);
    assertThat(refuted.behaviour())
        .isEqualTo(List.of("x = 0", "x = 1", "x = 2").subList(0, length));
    assertThat(refuted.loopStart()).isEqualTo(loopStart);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SYMMETRY Symmetry", "CONSTRAINT Tiny"})
  void safetyIsStillSearchedWhereLivenessCannotBe(String reduction) throws IOException {
    assertThat(check("SPECIFICATION Spec PROPERTY Returns " + reduction))
        .isInstanceOf(TlcOutcome.Passed.class);
  }

  @Test
  void anEvaluationErrorIsNeitherAPassNorACounterexample() {
    assertThatThrownBy(() -> check("SPECIFICATION Faulty INVARIANT Small"))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("Attempted to apply");
  }

  @Test
  void aCounterexampleThatEndsByStutteringLoopsOnItsLastState() throws IOException {
    TlcOutcome.Refuted refuted =
        (TlcOutcome.Refuted) check("SPECIFICATION Unfair PROPERTY Returns");
    assertThat(refuted.loopStart()).isEqualTo(refuted.behaviour().size() - 1);
  }

  /** The states 1 and 2 are explored before the premise leads to them. One worker is no cure. */
  @Test
  void aCycleThroughExploredStatesIsFound() throws IOException {
    assertThat(check("SPECIFICATION Anywhere PROPERTY FromThree"))
        .isInstanceOf(TlcOutcome.Refuted.class);
  }

  @Test
  void aProcessGoesOnToTheNextModelOnlyAfterAVerdict() throws IOException {
    check("SPECIFICATION Spec PROPERTY Settles");
    List<ProcessHandle> first = ProcessHandle.current().children().toList();

    assertThat(check("SPECIFICATION Spec PROPERTY Returns")).isEqualTo(new TlcOutcome.Passed(3));
    assertThat(check("SPECIFICATION Spec PROPERTY Settles")).isInstanceOf(TlcOutcome.Refuted.class);
    assertThat(ProcessHandle.current().children()).hasSize(1).isEqualTo(first);

    assertThatThrownBy(() -> check("SPECIFICATION Faulty")).isInstanceOf(SpecException.class);
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aSearchWithoutShortcutsHasAProcessOfItsOwn() throws IOException {
    check("SPECIFICATION Spec");
    Set<ProcessHandle> waiting = ProcessHandle.current().children().collect(toSet());
    Set<ProcessHandle> seen = new HashSet<>();
    Model model = new Model(folder.resolve("M.tla"), "CONSTANT Tasks = {t1} SPECIFICATION Spec");

    TlcOutcome outcome =
        new TlcProcess(false)
            .run(
                model,
                Optional.empty(),
                states -> ProcessHandle.current().children().forEach(seen::add));

    assertThat(outcome).isEqualTo(new TlcOutcome.Passed(3));
    assertThat(seen).hasSize(waiting.size() + 1);
    assertThat(ProcessHandle.current().children()).hasSameElementsAs(waiting);
  }

  @Test
  void theCallerCanEndARun() {
    LongConsumer impatient =
        states -> {
          if (states > 100) {
            throw new IllegalStateException("enough");
          }
        };
    assertThatThrownBy(() -> check("SPECIFICATION Endless", impatient)).hasMessage("enough");
  }

  @Test
  void aRunThatIsKilledIsUnfinished() throws IOException {
    LongConsumer killer =
        states -> {
          if (states > 100) {
            ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
          }
        };
    assertThat(check("SPECIFICATION Endless", killer)).isInstanceOf(TlcOutcome.Unfinished.class);
  }
}
