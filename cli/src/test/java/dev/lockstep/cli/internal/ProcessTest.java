package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own can show: signals, a full heap, and what is left behind. */
@EnabledOnOs(OS.LINUX)
@Timeout(Ran.HANG_SECONDS)
class ProcessTest {
  @TempDir Path output;
  @TempDir Path scratch;

  private Ran.Started start(String heap, String... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-Xmx" + heap,
                "-Djava.io.tmpdir=" + scratch,
                "-Dlockstep.home=" + System.getProperty("lockstep.home"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(args));
    return Ran.Started.of(new ProcessBuilder(command), output);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lockdep", "ww_mutex --lockdep", "rwsem --lockdep"})
  void tortureRunsUnderTheAgent(String subject) throws Exception {
    Ran ran =
        start(
                "512m",
                ("torture " + subject + " --lockstat --duration 1s --watchdog 10m --format json")
                    .split(" "))
            .finish();

    assertThat(ran.code()).as(ran.out() + ran.err()).isZero();
    assertThat(ran.err()).contains("holdtime-total");
    // A transaction that backs off takes a lock and does not use it.
    long counted =
        ran.json()
            .at("/torture/lockstat/classes")
            .valueStream()
            .mapToLong(each -> each.at("/writers/acquisitions").asLong())
            .sum();
    assertThat(counted)
        .isGreaterThanOrEqualTo(ran.json().at("/torture/writes").asLong())
        .isPositive();
  }

  @Test
  void aWrongOrderThatNeverHangsFailsTheTorture() throws Exception {
    Ran ran =
        start("512m", "torture lockdep --broken order --duration 1h --watchdog 10m".split(" "))
            .finish();

    assertThat(ran.code()).isOne();
    assertThat(ran.out()).contains("NoLockdepReport: lockdep: cycle: lockdep ");
  }

  /** Starts a check of a model with no end of states, which lasts until it is stopped. */
  private Ran.Started startEndless() throws IOException {
    Files.writeString(
        output.resolve("Endless.cfg"), "INIT Init NEXT Next INVARIANT Inv CONSTANT Tasks = {a}");
    Path module =
        Files.writeString(
            output.resolve("Endless.tla"),
            """
            ---- MODULE Endless ----
            EXTENDS Naturals
            CONSTANT Tasks
            VARIABLES x, y
            Init == x = 0 /\\ y = 0
            Next == (x' = x + 1 /\\ y' = y) \\/ (x' = x /\\ y' = y + 1)
            Inv == x >= 0
            ====
            """);
    return start("1g", "check", "--spec", module.toString());
  }

  /** Waits until TLC has begun to store states. */
  private ProcessHandle awaitTlc(Process lockstep) throws InterruptedException {
    while (true) {
      assertThat(lockstep.isAlive()).isTrue();
      boolean storing =
          Arrays.stream(scratch.toFile().listFiles())
              .anyMatch(folder -> new File(folder, "states").exists());
      Optional<ProcessHandle> child = lockstep.children().findFirst();
      if (storing && child.isPresent()) {
        return child.get();
      }
      Thread.sleep(20);
    }
  }

  @Test
  void aSignalReportsWhatWasFinishedAndLeavesNothingBehind() throws Exception {
    // The scenario has two tasks at any size, and no machine finishes the first model.
    Ran.Started started =
        start(
            "1g",
            "check",
            "osq",
            "--only",
            "misuse,Osq,OsqLeaving",
            "--tasks",
            "16",
            "--format",
            "json");
    ProcessHandle tlc = awaitTlc(started.process());
    started.process().toHandle().destroy();
    Ran ran = started.finish();
    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.json().path("verdict").asText()).isEqualTo("inconclusive");
    assertThat(ran.json().path("checks").get(0).path("verdict").asText()).isEqualTo("holds");
    assertThat(ran.json().findValuesAsText("detail"))
        .contains("interrupted", "not started: interrupted");
    assertThat(tlc.isAlive()).isFalse();
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void evenWhenLockstepIsKilledTlcCleansUp() throws Exception {
    Ran.Started started = startEndless();
    awaitTlc(started.process());
    started.process().destroyForcibly();
    assertThat(started.finish().code()).isNotZero();
    while (scratch.toFile().list().length > 0) {
      Thread.sleep(20);
    }
  }

  @Test
  void neitherProcessHasANetworkSocket() throws Exception {
    Ran.Started started = startEndless();
    ProcessHandle tlc = awaitTlc(started.process());
    Thread.sleep(300);
    assertThat(networkSockets(tlc.pid())).isEmpty();
    assertThat(networkSockets(started.process().pid())).isEmpty();
    started.process().toHandle().destroy();
    assertThat(started.finish().code()).isEqualTo(3);
    try (java.net.ServerSocket own =
        new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress())) {
      assertThat(networkSockets(ProcessHandle.current().pid()))
          .as("port %d is noticed", own.getLocalPort())
          .isNotEmpty();
    }
  }

  /** Returns the kernel's lines on the process's sockets that are bound or connected. */
  private static List<String> networkSockets(long pid) throws IOException {
    List<String> inodes = new ArrayList<>();
    for (File descriptor : new File("/proc/" + pid + "/fd").listFiles()) {
      try {
        inodes.add(
            Files.readSymbolicLink(descriptor.toPath())
                .toString()
                .replaceFirst("socket:\\[(\\d+)]", "$1"));
      } catch (NoSuchFileException closed) {
        // It was closed while we looked.
      }
    }
    List<String> lines = new ArrayList<>();
    for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
      Path file = Path.of("/proc/net", table);
      lines.addAll(Files.exists(file) ? Files.readAllLines(file) : List.of());
    }
    return lines.stream().filter(line -> inodes.contains(line.strip().split(" +", -1)[9])).toList();
  }

  @Test
  void aFullHeapIsInconclusive() throws Exception {
    Ran ran =
        start(
                "64m",
                "check",
                "qspinlock",
                "--only",
                "contention,misuse",
                "--tasks",
                "6",
                "--no-reduction")
            .finish();
    assertThat(ran.code()).isEqualTo(3);
    // The second scenario had its memory back.
    assertThat(ran.out()).contains("the heap is full", "holds  ", "Verdict: inconclusive");
    assertThat(ran.err()).doesNotContain("Error", "\tat ");
    assertThat(scratch).isEmptyDirectory();
  }
}
