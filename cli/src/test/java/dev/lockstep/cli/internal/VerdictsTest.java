package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.project.internal.Javac;
import dev.lockstep.tla.internal.SavedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Locks and workloads as other people write them. The inputs are in {@code verdicts/}. */
class VerdictsTest {
  private static final Path INPUTS = Path.of("src/test/resources/verdicts");

  @TempDir static Path classes;

  @BeforeAll
  static void compile() throws IOException {
    try (Stream<Path> files = Files.list(INPUTS)) {
      Javac.compile(
          files.collect(Collectors.toMap(Path::toString, SavedText::read)),
          List.of("-g"),
          List.of(),
          classes);
    }
  }

  private static Ran lockstep(String command, String arguments, Object... more) {
    return Ran.inProcess(
        List.of(),
        false,
        Stream.of(
                Stream.of(command, "--classpath", classes),
                Stream.of(arguments.split(" +")),
                Stream.of(more))
            .flatMap(part -> part)
            .toArray());
  }

  /** Takes the property that has to be violated, or null if all have to hold. */
  private static void expect(String arguments, String property) throws IOException {
    Ran ran = lockstep("check", arguments, "--format", "json");

    assertThat(ran.code()).as(ran.err()).isEqualTo(property == null ? 0 : 1);
    assertThat(ran.violated()).containsAll(Stream.ofNullable(property).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "NeverNotifies, NoLostWakeUp",
    "NeverWakes, NoLostWakeUp",
    "Promises.Hibernates, NoLostWakeUp",
    "Promises.Hibernates --timeouts 2m,",
    "Promises.Dozes,",
    "Promises.Dozes --timeouts never, NoLostWakeUp",
    "SlowHolder, NoDeadlock",
    "Promises.Lease, Exclusion",
    "NegativeNanos, NoDeadlock",
    "ClockGoesBack,",
    "Promises.ComparesReadings,",
    "Promises.BacksOff,",
    "Promises.BacksOffInVain, NoDeadlock",
    "ById, Exclusion",
    "Promises.ByName, Exclusion",
    "Promises.NoLockOnOneProcessor, Exclusion",
    "OwnerSpin, NoDataRace",
    "Promises.Synchronizer,",
    "FinalAfterVolatile,",
    "PlainUnlock, NoDataRace"
  })
  void theModelsAllowWhatTheJdkMayDo(String lock, String property) throws IOException {
    expect("--tasks 2 --lock " + lock, property);
  }

  @ParameterizedTest
  @CsvSource({
    "Promises.Whole --interrupts,",
    "Promises.Polls,",
    "Promises.SpinsOnTheClock,",
    "Promises.Answers,",
    "Promises.Shared,",
    "TryBlocks, TryLockNeverWaits",
    "Promises.TestsThenLocks, TryLockNeverWaits",
    "Promises.TriesForAWhile, TryLockNeverWaits",
    "Promises.NoTimeNoLock, TimedCallTakesFreeLock",
    "Promises.AlwaysMillis, TimeIsHonoured",
    "Promises.TenTimesAsLong, TimeIsHonoured",
    "Promises.WaitsAtZero, TimeIsHonoured",
    "Promises.DropsNanos, TimeIsHonoured",
    "Promises.StartsAfresh, TimeIsHonoured",
    "Promises.WaitsOnlyOnce, TimeIsHonoured",
    "Promises.Overflows, TimeIsHonoured",
    "Promises.NoEntryTest, InterruptIsTestedOnEntry",
    "Promises.Deaf, InterruptIsObeyed",
    "TimedStub, InterruptIsKept",
    "Promises.LeavesStatusSet, InterruptIsKept",
    "SwallowsInterrupt --interrupts, InterruptIsKept",
    "WrapsInterrupt --interrupts, NoUncaughtException",
    "Reentry, ReentryIsRefusedOrCounted",
    "Promises.Uncounted, ReentryIsRefusedOrCounted",
    "Promises.WriterReadsUncounted, ReentryIsRefusedOrCounted",
    "Promises.HeldByAnyone, QueriesAreTrue",
    "Promises.CountsToOne, QueriesAreTrue",
    "BuggyUnsupported, NoUncaughtException",
    "Promises.ForgetsTryAcquire, NoUncaughtException",
    "BrokenCondLock, AwaitRetakesTheLock",
    "Promises.ForgetsHolds, AwaitRetakesTheLock",
    "Promises.NullCondition, AwaitRetakesTheLock",
    "Promises.NeverOutOfTime, TimeIsHonoured"
  })
  void aLockIsHeldToItsDocumentation(String lock, String property) throws IOException {
    expect("--tasks 2 --lock " + lock, property);
  }

  @ParameterizedTest
  @CsvSource({
    "MendedCondLock,",
    "Promises.Conditions,",
    "Promises.TakesSignalAway, NoDeadlock",
    "Promises.OneQueueForAll, NoDeadlock",
    "Promises.SignalsOneOfAll, NoDeadlock"
  })
  void aConditionLosesNoSignalAmongTwoWaiters(String lock, String property) throws IOException {
    expect("--lock " + lock, property);
  }

  @ParameterizedTest
  @CsvSource({
    "AbBa, NoDeadlock",
    "AbBa --whole, NoDeadlock",
    "Counter,",
    "Loops,",
    "BrokenUse,",
    "BrokenUse --timeouts never, NoDeadlock",
    "Workloads.ProducerAndConsumer,",
    "Workloads.ProducerAndConsumer --memory weak,",
    "Workloads.SpinsForEver, NoDeadlock",
    "Workloads.BacksOut,",
    "Workloads.BacksOut --timeouts never, NoDeadlock",
    "Workloads.MissesItsNotify, NoLostWakeUp",
    "Workloads.MissesItsNotify --allow NoLostWakeUp,",
    "Workloads.Sleeps --timeouts never,",
    "Workloads.TrustsItsTimeOut, NoUncaughtException",
    "Workloads.TrustsItsTimeOut --timeouts never,",
    "Workloads.AsksForTheQueue,",
    "Workloads.OnTheLibrary,",
    "Workloads.FinalArray,",
    "Workloads.FinalArrayChangedLater, NoDataRace",
    "Workloads.EscapesEarly, NoDataRace",
    "Workloads.HasAnInnerObject,",
    "Workloads.SharesAnIterator, NoDataRace"
  })
  void aWorkloadOfTwoTasks(String workload, String property) throws IOException {
    expect("--tasks 2 --workload " + workload, property);
  }

  @ParameterizedTest
  @CsvSource({
    "Workloads.EndlessBesideADeadlock --tasks 3, NoDeadlock",
    "Workloads.ManyTimeOuts --tasks 1, NoUncaughtException",
    "Workloads.ManyDeadlines --tasks 1,"
  })
  void neitherAnEndlessLoopNorTheClocksLimitBendsAVerdict(String workload, String property)
      throws IOException {
    expect("--workload " + workload, property);
  }

  @ParameterizedTest
  @CsvSource({
    "--workload AbBa --whole",
    "--workload BrokenUse --timeouts never",
    "--lock ById",
    "--lock Promises.Deaf",
    "--lock Promises.StartsAfresh"
  })
  void aCounterexampleReplays(String arguments, @TempDir Path report) throws IOException {
    lockstep("check", "--tasks 2 " + arguments, "--report", report);

    try (Stream<Path> files = Files.list(report)) {
      assertThat(files.filter(file -> file.toString().endsWith(".trace.json")))
          .isNotEmpty()
          .allSatisfy(trace -> assertThat(lockstep("replay", arguments, trace).code()).isOne());
    }
  }

  @Test
  void aWaiverIsNamedAndHidesNothingElse() throws IOException {
    Ran waived =
        lockstep("check", "--tasks 2 --lock Promises.NoEntryTest --allow InterruptIsTestedOnEntry");

    assertThat(waived.code()).isZero();
    assertThat(
            waived.out().substring(waived.out().indexOf("\nNot checked\n")).replaceAll("\\s+", " "))
        .contains("InterruptIsTestedOnEntry (waived by --allow)");
    expect("--tasks 2 --lock Promises.Deaf --allow InterruptIsTestedOnEntry", "InterruptIsObeyed");
  }

  @ParameterizedTest
  @CsvSource({
    "--lock Promises.Dozes, A time-out of up to 1 s is polling",
    "--lock Promises.BacksOff, no fault needs the clock to move more than 3 times",
    "--lock Promises.Synchronizer, getExclusiveOwnerThread()",
    "--workload Workloads.TrustsItsTimeOut --timeouts never, No timed wait ever runs out",
    "--workload Workloads.FinalArray, for a final field",
    "--workload Workloads.Asserts, as under -ea",
    "--workload Workloads.Asserts, static initialiser"
  })
  void whatAModelAssumesIsNamed(String arguments, String words) throws IOException {
    assertThat(
            lockstep("check", "--tasks 2 --format json " + arguments)
                .json()
                .at("/scope/assumed")
                .toString())
        .contains(words);
  }

  @Test
  void starvationThatNeedsAStoppedClockIsUndecided() {
    Ran ran = lockstep("check", "--tasks 2 --starvation --lock Promises.BacksOff");

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.out()).contains("StarvationFree fails in a loop that reads the clock");
  }

  @ParameterizedTest
  @CsvSource({
    "--lock NotVolatile, must be volatile",
    "--lock Reentry --allow NoDataRace, --allow takes one of",
    "--lock Reentry --timeouts soon, is neither 'never' nor a time",
    "--workload Reentry, does not implement",
    "--workload Loops --starvation, need --lock",
    "--workload Loops --lock Reentry, and not both"
  })
  void badInputIsNamed(String arguments, String cause) {
    lockstep("check", arguments).isBadInput(cause);
  }

  @ParameterizedTest
  @CsvSource({"'(', ')', 3000", "'(', ')', 400000", "'1 + ', '', 3000", "'- ', '', 3000"})
  void aSourceThatNestsTooDeeplyIsRefused(
      String open, String close, int depth, @TempDir Path folder) throws IOException {
    String source =
        "public class Deep implements dev.lockstep.explorer.Workload {%n public void run(int task) { task = %s; } }";
    Path file = folder.resolve("Deep.java");

    Files.writeString(file, source.formatted(open.repeat(depth) + "task" + close.repeat(depth)));
    lockstep("check", "--workload", file).isBadInput("nest more than 2000 deep");

    Files.writeString(file, source.formatted(open.repeat(1_900) + "task" + close.repeat(1_900)));
    assertThat(lockstep("check", "--workload", file).code()).isZero();
  }
}
