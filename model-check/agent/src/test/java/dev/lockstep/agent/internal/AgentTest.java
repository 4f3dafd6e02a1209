package dev.lockstep.agent.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.JRE.JAVA_21;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.Programs;

/** What the agent says of whole programs, and what it does to them. */
class AgentTest {
  @TempDir Path scratch;

  private Run run(String options, String program) throws Exception {
    Run run = Run.of(scratch, options, Programs.class, program);
    run.lines();
    return run;
  }

  @Test
  void aReportHasBothStacksAndTheInterleaving() throws Exception {
    assertThat(run("", "bothOrders").err())
        .containsSubsequence(
            "lockdep: cycle: journal -> accounts -> journal",
            "Now, thread \"main\" takes accounts while it holds journal to read:",
            "samples.Programs.audit(",
            "Earlier, thread \"another\" takes journal to read while it holds accounts:",
            "samples.Programs.pay(",
            """
            This would hang:
              t1 takes journal to read
              t2 takes accounts
              t3 waits to write journal, and new readers queue behind it
              t1 waits for accounts
              t2 waits for journal to read
            """,
            "lockdep: reports 1, allowed 0;");
  }

  @Test
  void aHandlerRunsInTheThreadThatItInterrupts() throws Exception {
    assertThat(run("", "interrupted").err())
        .contains(
            "lockdep: interrupt: queue -> device -> hardirq -> queue",
            "holds device with hardirq enabled",
            "takes queue in a handler of hardirq")
        .containsSubsequence(
            "t1 takes queue",
            "t2 takes device",
            "t1 waits for device",
            "t2 is interrupted by hardirq",
            "t2's handler waits for queue");
  }

  @Test
  void withNoAgentTheAnnotationsDoNothing() throws Exception {
    Run run = Run.plain(scratch, List.of(), Programs.class, "bothOrders");

    assertThat(run.lines() + run.err()).isEqualToIgnoringNewLines("on: false");
  }

  @Test
  void aRealDeadlockIsReportedBeforeItHangs() throws Exception {
    assertThat(run("", "hangs").err()).contains("lockdep: same-class: Programs$Friend");
  }

  @Test
  void pastALimitItSaysThatItHasStopped() throws Exception {
    Run deep = run("allow=all", "tooDeep");

    assertThat(deep.out()).contains("on: false");
    assertThat(deep.err())
        .contains("lockdep: stopped: a thread holds too many locks", "STOPPED before the end");
    assertThat(run("", "tooManyClasses").err()).containsOnlyOnce("the table of classes is full");
  }

  @Test
  void noLockAndNoClassLoaderIsKeptAlive() throws Exception {
    Run run = run("stats", "garbage");

    assertThat(run.out()).contains("alive: 0");
    assertThat(run.err())
        .contains("lockdep: cycle: ReentrantLock@Programs.java", "Programs$Plugin.class");
  }

  @Test
  @EnabledForJreRange(min = JAVA_21)
  void eachVirtualThreadHasItsOwnLocks() throws Exception {
    assertThat(run("stats", "virtualThreads").out().lines())
        .containsExactly("reports: 0", "reports: 1");
  }

  @Test
  void aSerialFormStaysAsItWas() throws Exception {
    List<String> plain =
        Run.plain(scratch, List.of(), Programs.class, "serialForm").lines().lines().toList();

    assertThat(run("", "serialForm").out().lines()).containsExactly(plain.get(0), "false");
    assertThat(run("keep-modifiers", "serialForm").out().lines())
        .containsExactly(plain.get(0), "true");
  }

  @Test
  void rewrittenMonitorsAreStillCompiled() throws Exception {
    String log =
        Run.of(
                scratch,
                "",
                List.of("-Xbatch", "-XX:+PrintCompilation", "-Xlog:monitormismatch=info"),
                Programs.class,
                "hot")
            .lines();

    assertThat(log)
        .contains("Programs$Hot::add ", "Programs$Hot::addTo ", "MonitorUses::both ")
        .doesNotContain("Monitor mismatch");
    assertThat(log.lines())
        .noneMatch(line -> line.contains("samples.") && line.contains("SKIPPED"));
  }

  @Test
  void aKnownChainAllocatesNothing() throws Exception {
    assertThat(Run.of(scratch, "", List.of("-Xint"), Programs.class, "allocation").lines())
        .contains("bytes: 0");
  }

  @Test
  void reportsCanBeAllowedAndClassesIgnored() throws Exception {
    assertThat(run("allow=cycle", "bothOrders").err()).startsWith("lockdep: reports 0, allowed 1;");
    assertThat(run("ignore=samples.Programs$Fr", "hangs").err())
        .startsWith("lockdep: reports 0, allowed 0;");
  }

  @ParameterizedTest
  @CsvSource({
    "stat, no option is called 'stat'",
    "out=, out= needs a value",
    "allow=stopped, allow= takes",
    "out=pom.xml, cannot make the folder"
  })
  void aWrongOptionEndsTheJvmWithAMessage(String options, String message) throws Exception {
    Run run = Run.of(scratch, options, Programs.class, "bothOrders");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).startsWith("lockdep: " + message).hasLineCount(1);
  }
}
