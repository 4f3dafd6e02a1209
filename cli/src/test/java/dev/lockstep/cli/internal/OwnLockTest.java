package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.project.internal.Javac;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code check --lock}. */
class OwnLockTest {
  private static final String SOURCE =
      """
      import java.util.concurrent.TimeUnit;
      import java.util.concurrent.locks.*;

      /** Größe: 锁. */
      public class MyLock implements Lock {
        private volatile boolean taken;
        public void lock() { while (taken) {} taken = true; }
        public void unlock() { taken = false; }
        public void lockInterruptibly() { throw new UnsupportedOperationException(); }
        public boolean tryLock() { throw new UnsupportedOperationException(); }
        public boolean tryLock(long time, TimeUnit unit) { throw new UnsupportedOperationException(); }
        public Condition newCondition() { throw new UnsupportedOperationException(); }
      }
      """;

  @TempDir Path folder;

  private static Ran lockstep(Object... args) {
    return Ran.inProcess(Primitives.all(), false, args);
  }

  private static Ran check(String lock, String options) {
    String name = lock.contains(".") ? lock : OwnLocks.class.getName() + "." + lock;
    return lockstep(
        (Object[])
            ("check --format json --lock " + name + " " + Objects.requireNonNullElse(options, ""))
                .strip()
                .split(" +"));
  }

  @ParameterizedTest
  @CsvSource({
    "Tas,",
    "Ticket,",
    "Clh,",
    "Monitor,",
    "Monitor, --interrupts",
    "Fifo,",
    "Collected,",
    "Counted,",
    "ConcurrentlyCounted,",
    "GivesUpInLock,",
    "Tas, --memory weak",
    "Ticket, --memory weak",
    "Monitor, --memory weak",
    "Collected, --memory weak",
    "Collected, --whole --tasks 2",
    "Clh, --starvation",
    "dev.lockstep.locks.QSpinLock,",
    "java.util.concurrent.locks.ReentrantLock, --tasks 2"
  })
  void aRightLockHolds(String lock, String options) throws IOException {
    Ran ran = check(lock, options);

    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.json().path("checks").findValuesAsText("name"))
        .contains("Exclusion", "NoDeadlock", "NoLostWakeUp", "NoDataRace");
  }

  @ParameterizedTest
  @CsvSource({
    "TestThenSet,, Exclusion",
    "OpaqueRelease,, NoDataRace",
    "OpaqueRelease, --memory weak, NoDataRace",
    "TrueOnTimeOut,, Exclusion",
    "WaitsOnce,, Exclusion",
    "NeverNotifies,, NoLostWakeUp",
    "NotifiesUnlocked,, NoUncaughtException",
    "WakesTooEarly,, NoLostWakeUp",
    "IgnoresReaders,, Exclusion",
    "GivesUpInLock, --interrupts, Exclusion",
    "Tas, --starvation, StarvationFree",
    "NeverSignals,, NoLostWakeUp",
    "TicketsComeBack,, Exclusion"
  })
  void aWrongLockBreaksItsProperty(String lock, String options, String property)
      throws IOException {
    Ran ran = check(lock, options);

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.violated()).contains(property);
  }

  @ParameterizedTest
  @CsvSource({
    "Recurses,, calls nest",
    "Hoards,, heap cells",
    "Ticket, --starvation --only starvation --timeout 3s, the time limit was reached"
  })
  void whatHasNoEndIsInconclusive(String lock, String options, String reason) {
    Ran ran = check(lock, options);

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.out()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "AsksForMemory,, 'Runtime.freeMemory() is not modelled, at OwnLocks.java:'",
    "Plain,, is abstract",
    "java.util.ArrayList,, implements neither",
    "no.Such,, nor a class on the class path",
    "Tas, --rounds 0, --rounds must be",
    "Tas, --tasks 17, --tasks must be",
    "Tas, osq, or --lock",
    "Tas, --classpath nowhere, does not exist",
    "Tas, --classpath pom.xml, neither a folder nor a jar",
    "No.java,, no such file"
  })
  void whatCannotBeCheckedIsNamed(String lock, String options, String cause) {
    check(lock, options).isBadInput(cause);
  }

  @Test
  void aRungThatCannotBeFinishedIsInconclusiveAndSaysHowFarTheCheckGot() throws IOException {
    Ran ran = check("RecursesInACrowd", "");

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.json().at("/scope/notChecked").valueStream().map(JsonNode::asText))
        .anyMatch(
            entry ->
                entry.matches(
                    "These rungs of the ladder: contention, reuse, .*It got through 1 of \\d+: alone\\."));
  }

  @Test
  void moreTasksAddRungsAndKeepTheSmallerOnes() throws IOException {
    assertThat(check("Tas", "--tasks 4").json().path("checks").findValuesAsText("subject"))
        .containsSubsequence(
            "contention-of-3",
            "overtaking",
            "contention-again-of-3",
            "contention",
            "contention-again");
  }

  @Test
  void withNoReductionThereAreMoreStatesAndTheSameVerdicts() throws IOException {
    JsonNode reduced = check("Clh", "--only contention").json().path("checks");
    JsonNode whole = check("Clh", "--only contention --no-reduction").json().path("checks");

    assertThat(whole.findValuesAsText("verdict"))
        .isNotEmpty()
        .isEqualTo(reduced.findValuesAsText("verdict"));
    assertThat(whole.path(0).path("states").asLong())
        .isGreaterThan(reduced.path(0).path("states").asLong());
    assertThat(reduced.path(0).path("reductions").toString()).contains("symmetry", "partial-order");
    assertThat(whole.path(0).path("reductions").toString())
        .doesNotContain("symmetry", "partial-order");
  }

  @ParameterizedTest
  @Tag("long")
  @ValueSource(classes = {ReentrantLock.class, ReentrantReadWriteLock.class})
  void theJdksLocksClimbTheWholeLadder(Class<?> lock) throws IOException {
    Ran ran = check(lock.getName(), "");

    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.json().path("checks").findValuesAsText("subject"))
        .contains("any-call", "signalled-of-three");
  }

  @Test
  void whatIsLeftOutOrStoodInForIsNamed() throws IOException {
    JsonNode checks = check("Collected", "").json().path("checks");

    assertThat(checks.path(0).path("notChecked").toString())
        .contains("tryLock() (unsupported)", "lockInterruptibly() (unsupported)")
        .doesNotContain("\"lock()");
    assertThat(checks.path(0).path("standIns").toString()).isEqualTo("[\"ReentrantLock\"]");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '', ''",
    "UTF-8, \uFEFF, ''",
    "UTF-16LE, \uFEFF, ''",
    "UTF-16BE, \uFEFF, package my.locks;"
  })
  void aSourceGivesTheSameResultHoweverItIsSaved(Charset charset, String mark, String start)
      throws IOException {
    Path file = Files.createDirectories(folder.resolve("my locks")).resolve("MyLock.java");
    Files.writeString(
        file, mark + start + (mark.isEmpty() ? SOURCE : SOURCE.replace("\n", "\r\n")), charset);

    Ran ran = lockstep("check", "--lock", file, "--report", folder);

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.out()).contains("MyLock.java:7 lock", "Exclusion is violated");
    assertThat(Files.readString(folder.resolve("report.html"))).contains("while (taken)");
    assertThat(
            lockstep(
                    "replay",
                    folder.resolve("MyLock-contention-Exclusion.trace.json"),
                    "--lock",
                    file)
                .code())
        .isOne();
  }

  @Test
  void aCompilersErrorHasItsFileAndLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("MyLock.java"), SOURCE.replace("taken = false", "tken = false"));

    lockstep("check", "--lock", file).isBadInput(file + ":8: does not compile");
    Files.writeString(file, " ".repeat(2 << 20));
    lockstep("check", "--lock", file).isBadInput("larger than 1 MiB");
  }

  @Test
  void aClassIsFoundInAJar() throws IOException {
    Javac.compile(Map.of("MyLock.java", SOURCE), List.of(), List.of(), folder);
    Path jar = folder.resolve("my lock.jar");
    try (FileSystem files = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      Files.copy(folder.resolve("MyLock.class"), files.getPath("MyLock.class"));
    }

    assertThat(lockstep("check", "--lock", "MyLock", "--classpath", jar).out())
        .contains("Exclusion is violated");
  }
}
