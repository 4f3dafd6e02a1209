package dev.lockstep.refinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.jdk.ReentrantLockModel;
import dev.lockstep.refinement.internal.Diagram;
import dev.lockstep.refinement.internal.Lines;
import dev.lockstep.refinement.internal.Trace;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import stranger.Stuck;

/** What a counterexample tells somebody who knows only their own code. */
class TraceTest {
  private static Scenario scenario(Class<? extends Workload> workload, int tasks) {
    return Scenario.of(workload).tasks(tasks);
  }

  /** Line numbers become N. */
  private static String trace(Scenario scenario, String property) {
    String trace = scenario.check().result(property).counterexample().orElseThrow();
    assertThat(trace.lines()).allMatch(line -> line.length() <= Lines.WIDTH);
    return trace.replaceAll("Stuck.java:\\d+", "Stuck.java:N");
  }

  @Test
  void aDeadlockOfMonitorsNamesEachAndItsHolder() {
    assertThat(trace(scenario(Stuck.Monitors.class, 2), "NoDeadlock"))
        .contains("enter monitor first", "enter monitor second")
        .endsWith(
            """
              t1 is blocked at Stuck.java:N run, waiting for the monitor of second, which t2 holds
              t2 is blocked at Stuck.java:N run, waiting for the monitor of first, which t1 holds
            """);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDeadlockOfLocksEndsAlikeWithTheJdksCodeAndWithItsModel(boolean modelled) {
    Scenario real = scenario(Stuck.Locks.class, 2);

    String trace =
        trace(
            modelled ? real.standIn(ReentrantLock.class, ReentrantLockModel.class) : real,
            "NoDeadlock");

    assertThat(trace)
        .contains(modelled ? "acquire locks[0]" : "stay within Lock.lock")
        .doesNotContain("ReentrantLock", "AbstractQueuedSynchronizer")
        .endsWith(
            """
              t1 is blocked at Stuck.java:N run, in Lock.lock, waiting for locks[1], which t2 holds
              t2 is blocked at Stuck.java:N run, in Lock.lock, waiting for locks[0], which t1 holds
            """);
  }

  @Test
  void eachSleeperSaysWhatWouldWakeIt() {
    assertThat(trace(scenario(Stuck.Sleepers.class, 4), "NoDeadlock"))
        .contains(
            "t1 is blocked at Stuck.java:N run, in Object.wait, waiting for a notify of box",
            "t2 is blocked at Stuck.java:N run, in Condition.await, waiting for a signal of filled",
            "t3 is blocked at Stuck.java:N run, in Semaphore.acquire, waiting for permits",
            "t4 is blocked at Stuck.java:N run, in LockSupport.park, waiting for an unpark");
  }

  @Test
  void aSpinnerNamesItsFieldAndWhoWroteIt() {
    assertThat(trace(scenario(Stuck.Spinner.class, 2), "NoDeadlock"))
        .contains(
            "xchg.volatile held false -> true",
            "spinning on held = true (written by t1 in step 1)",
            "t1 is in no call");
  }

  @ParameterizedTest
  @EnumSource
  void aNodeKeepsItsNameWhereverItIsHeld(MemoryModel memory) {
    assertThat(
            trace(scenario(Stuck.Queue.class, 3).memory(memory), "NoDeadlock")
                .replaceAll("\\s+", " "))
        .contains(
            "tail initial(tail) -> t1.mine",
            "tail t1.mine -> t2.mine",
            "spinning on t1.mine.locked = true (written by t1",
            "spinning on t2.mine.locked = true (written by t2");
  }

  @Test
  void whatAThreadLocalHoldsGoesByItsFields() {
    assertThat(trace(scenario(Stuck.Kept.class, 1), "NoUncaughtException"))
        .contains("served = t1.TICKETS.first");
  }

  @Test
  void aLoopThatCountsShowsItsFirstAndLastTurns() {
    String trace = trace(scenario(Stuck.Poller.class, 1), "NoUncaughtException");

    assertThat(trace)
        .contains(
            "polls = 0", "steps 3 to 996 are 497 more turns like steps 1 and 2", "polls = 499");
    assertThat(trace.lines()).hasSizeLessThan(25);
  }

  @Test
  void aStepThatTheEndingSpeaksOfIsNeverFolded() {
    Trace.Step poll =
        new Trace.Step(0, 0, List.of(new Trace.Line("A.java:1 run", "read x = 0", false)), "", "");

    String diagram =
        Diagram.of(
            new Trace(
                "P",
                "",
                "",
                "",
                Collections.nCopies(20, poll),
                -1,
                List.of("Steps 9 and 20 race.")));

    assertThat(diagram)
        .contains("steps 2 to 8 are", "\n  9  A.java:1", "steps 10 to 19 are", "\n 20  A.java:1");
  }

  @Test
  void tooManyTasksForColumnsAreListed() {
    assertThat(trace(scenario(Stuck.Crowd.class, 8), "NoUncaughtException"))
        .contains("  1  t1   Stuck.java:N run", " 16  t8   Stuck.java:N run");
  }
}
