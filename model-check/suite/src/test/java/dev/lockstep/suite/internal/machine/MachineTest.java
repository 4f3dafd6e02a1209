package dev.lockstep.suite.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Workload;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Verdict;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.Contracts;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each part of the machine decides a verdict, both ways. */
class MachineTest {
  private static Scenario scenario(String workload, int variant, int cpus, boolean fixed) {
    Class<? extends Workload> type =
        Stream.of(MachineWorkloads.class.getNestMembers())
            .filter(each -> each.getSimpleName().equals(workload))
            .findFirst()
            .orElseThrow()
            .asSubclass(Workload.class);
    return Scenario.of(type)
        .tasks(2)
        .constants(MachineWorkloads.Given.class, Map.of("variant", variant))
        .on(fixed ? Machine.fixedPriority(cpus) : Machine.fair(cpus));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          an urgent spinner keeps the CPU;         Waiter; 0; 1; true;  NoDeadlock
          not if scheduling is fair;               Waiter; 0; 1; false;
          nor if there is a second CPU;            Waiter; 0; 2; true;
          a nap gives the CPU away;                Waiter; 1; 1; true;
          so does a timed sleep;                   Waiter; 2; 1; true;
          and a park;                              Waiter; 3; 1; true;
          per-CPU data needs a pinned task;        Counters; 0; 2; false; NoUncaughtException
          on one CPU the tasks race for it;        Counters; 0; 1; false; NoDataRace
          and with only migration off;             Counters; 1; 2; false; NoDataRace
          a local lock orders them;                Counters; 2; 2; false;
          so does that of PREEMPT_RT;              Counters; 3; 2; false;
          one against tasks lets a handler in;     Counters; 4; 2; false; NoDataRace
          one against interrupts does not;         Counters; 5; 2; false;
          a handler spins on the task beneath it;  SharedWithHandler; 0; 1; false; NoDeadlock
          that task cannot migrate meanwhile;      SharedWithHandler; 0; 2; false; NoDeadlock
          soft interrupts off is not enough;       SharedWithHandler; 1; 2; false; NoDeadlock
          hard ones off is;                        SharedWithHandler; 2; 2; false;
          but not against an NMI;                  SharedWithHandler; 3; 2; false; NoDeadlock
          handlers of one level do not nest;       Nesting; 1; 1; false;
          one of a higher level does;              Nesting; 2; 1; false; NoUncaughtException
          a sleep with preemption off is a fault;  Careless; 0; 1; false; NoSleepWhileAtomic
          with migration off it is none;           Careless; 1; 2; false;
          an enable needs its disable;             Careless; 2; 1; false; NoUncaughtException
          """)
  void theVerdictIs(
      String story, String workload, int variant, int cpus, boolean fixed, String violated) {
    Verdict verdict = scenario(workload, variant, cpus, fixed).check();

    if (violated == null) {
      verdict.assertHolds();
    } else {
      assertThat(verdict.violatedProperties()).containsExactly(violated);
    }
  }

  @ParameterizedTest(name = "priority {0} on {1} CPUs, fixed: {2}")
  @CsvSource({"1, 1, false, true", "0, 1, true, true", "1, 1, true, false", "1, 2, true, true"})
  void onlyAMoreUrgentTaskKeepsAnotherOffForEver(
      int priority, int cpus, boolean fixed, boolean returns) {
    Verdict verdict =
        scenario("Rivals", priority, cpus, fixed)
            .view(heap -> Map.of("phase", View.perTask(heap, heap::phase)))
            .contract(Contracts.exclusiveLock().progress("CallsReturn"))
            .check();

    assertThat(verdict.result("CallsReturn").outcome())
        .isEqualTo(returns ? Outcome.HOLDS : Outcome.VIOLATED);
  }

  @Test
  void weakMemoryRunsOnAMachineToo() {
    scenario("Counters", 2, 2, false).memory(MemoryModel.WEAK).check().assertHolds();

    assertThat(
            scenario("Counters", 1, 2, false).memory(MemoryModel.WEAK).check().violatedProperties())
        .containsExactly("NoDataRace");
  }

  @Test
  void theResultNamesTheMachineAndWhoHasTheCpu() {
    assertThat(scenario("Waiter", 0, 1, true).check().toString())
        .contains("1 CPU, fixed priorities", "waiting for a CPU, which t2 holds");
  }

  @Test
  void badMachinesAreRefused() {
    assertThatThrownBy(() -> Machine.fair(0))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("from 1 to 4");
    assertThatThrownBy(Scenario.of(MachineWorkloads.Waiter.class)::check)
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("Scenario.on");
  }
}
