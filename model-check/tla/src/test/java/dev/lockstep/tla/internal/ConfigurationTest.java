package dev.lockstep.tla.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
  private static TaskSet tasks(String constants) {
    return new TaskSet(new Configuration("CONSTANTS " + constants, "M.cfg"), "M.cfg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Tasks = {b, a};                         2; b a
          Tasks = {a, b, a};                      2; a b
          Tasks = {a, b, c};                      2; a b
          Tasks = {a, b, c} Banned = c;           2; a c
          Tasks = {a, b} Spare = t3;              3; a b t4
          Tasks = {p1, p2};                       4; p1 p2 p3 p4
          Tasks = {1, 2};                         3; 1 2 3
          Tasks = {"x,y", "z"};                   3; "x,y" "z" "t3"
          Tasks = {TYPE};                         1; TYPE
          Tasks = {T_a};                          2; T_a T_t2
          (* Tasks = {x} *) Tasks = {a (* , b *)}; 1; a
          AllTasks = {x} Tasks = {a};             1; a
          """)
  void noMemberIsRenamed(String constants, int size, String members) {
    assertThat(tasks(constants).ofSize(size)).containsExactly(members.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Tasks = {a, b} Readers = {a} Prio(b) = 1; 1; leave out b, which the constant Prio(b) names
          Tasks = {1, 2, 3} Leader = 3;             2; leave out 3, which the constant Leader names
          Tasks = {1, 2} Nobody = 3;                3; add 3, which the constant Nobody names
          """)
  void noOtherConstantEntersOrLeavesTheSet(String constants, int size, String why) {
    assertThatThrownBy(() -> tasks(constants).ofSize(size)).hasMessageContaining(why);
  }

  @Test
  void aChangeIsStatedUnlessTheNumberSaysItAll() {
    assertThat(tasks("Tasks = {a, b}").change(2)).isEmpty();
    assertThat(tasks("Tasks = {t1, t2}").change(3)).isEmpty();
    assertThat(tasks("Tasks = {t1, t2} Readers = {t1}").change(3).orElseThrow())
        .startsWith("Tasks is {t1, t2, t3}, where the configuration has {t1, t2}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INVARIANT A; B        | cannot have ;
          INVARIANT A\u00a0B    | (U+00A0)
          (* INVARIANT B        | never ends
          TYPE TypeOK           | TLC ignores TYPE
          CONSTANT N = 2        | N has been given another value
          CONSTANT N <- Other   | N has been given another value
          """)
  void whatTlcWouldDropIsRefusedByLine(String line, String why) {
    assertThatThrownBy(() -> new Configuration("CONSTANT N = 1 \\* ; (*\n" + line, "M.cfg"))
        .hasMessageContainingAll("M.cfg:2: ", why);
  }

  @Test
  void aDeepValueIsRefused() {
    assertThatThrownBy(() -> tasks("Tasks = " + "{".repeat(50_000) + "}".repeat(50_000)))
        .hasMessageContaining("M.cfg:1: this value nests more than 1000 levels");
  }

  @Test
  void aCommentDoesNotSwitchOffTheCheckForDeadlock() {
    assertThat(new Configuration("(*\nCHECK_DEADLOCK FALSE\n*)", "").checksDeadlock()).isTrue();
    assertThat(new Configuration("INIT I CHECK_DEADLOCK FALSE", "").checksDeadlock()).isFalse();
  }
}
