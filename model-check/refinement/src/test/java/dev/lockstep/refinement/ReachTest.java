package dev.lockstep.refinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Workload;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReachTest {
  private static List<Finding> reach(int tasks, Map<String, String> excused) {
    Reach reach = new Reach(List.of(Tickets.Right.class));
    BytecodeCheck.run(
        Definitions.of(Tickets.scenario(Tickets.Right.class).tasks(tasks)), new Control(), reach);
    return reach.findings(tasks, excused, List.of());
  }

  @Test
  void anActionThatNoStepNeedsIsReportedUnlessExcused() {
    assertThat(reach(2, Map.of())).map(Finding::detail).first().isEqualTo("never reached: Panic");
    List<Finding> excused = reach(2, Map.of("Panic", "no task panics"));
    assertThat(Outcome.of(excused)).isEqualTo(Outcome.HOLDS);
    assertThat(excused.get(0).detail()).contains("but for Panic (no task panics)");
  }

  @Test
  void aBranchThatNeedsContentionIsMissedByOneTask() {
    Finding branches = reach(1, Map.of()).get(1);
    assertThat(branches.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
    assertThat(branches.detail())
        .contains("the fall-through at Tickets.java:", "the line at Tickets.java:");
  }

  enum Answer {
    FIRST,
    LATER
  }

  static final class Answering implements Workload {
    final AtomicInteger calls = new AtomicInteger();
    volatile Answer last;

    @Override
    public void run(int task) {
      last = calls.getAndIncrement() == 0 ? Answer.FIRST : Answer.LATER;
    }
  }

  @ParameterizedTest
  @CsvSource({"1, INCONCLUSIVE", "2, HOLDS"})
  void eachCaseOfAnEnumHasToBeComeTo(int tasks, Outcome later) {
    Reach reach = new Reach(List.of(Answering.class));
    BytecodeCheck.run(
        Definitions.of(Scenario.of(Answering.class).tasks(tasks)), new Control(), reach);
    List<Finding> cases = reach.findings(tasks, Map.of(), List.of(Answer.class)).subList(2, 4);
    assertThat(cases).map(Finding::name).containsExactly("Answer.FIRST", "Answer.LATER");
    assertThat(cases).map(Finding::outcome).containsExactly(Outcome.HOLDS, later);
  }

  static final class Handling implements Workload {
    final AtomicInteger calls = new AtomicInteger();

    @Override
    public void run(int task) {
      try {
        if (calls.getAndIncrement() > 0) {
          calls.set(2);
        }
      } catch (OutOfMemoryError full) {
        calls.set(0);
        throw full;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, true, HOLDS", "2, false, INCONCLUSIVE", "1, true, INCONCLUSIVE"})
  void anExcuseForHandlersCoversNothingElseOfTheirMethod(
      int tasks, boolean excused, Outcome outcome) {
    Reach reach = new Reach(List.of(Handling.class));
    BytecodeCheck.run(
        Definitions.of(Scenario.of(Handling.class).tasks(tasks)), new Control(), reach);
    Code code = Code.of(Handling.class);
    code = excused ? code.excusingHandlers("no heap is full", "Handling.run") : code;

    assertThat(reach.findings(tasks, Definitions.of(code).excused(), List.of()).get(1).outcome())
        .isEqualTo(outcome);
  }

  @Test
  void anExcuseThatIsNotNeededIsReported() {
    assertThat(reach(2, Map.of("Right.draw", "stale")).get(1).detail())
        .isEqualTo("never reached: any need to excuse Right.draw");
  }
}
