package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.jpf.internal.JpfHome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code check --program} finds each kind of fault in a plain main, and passes its mended twin. */
class ProgramTest {
  private Folder folder;

  @BeforeEach
  void open(@TempDir Path path) {
    folder = new Folder(path);
  }

  private Path program(String body) throws IOException {
    return folder.write(
        "Main.java",
        """
        import java.util.concurrent.*;
        import java.util.concurrent.atomic.*;
        import java.util.concurrent.locks.*;
        public class Main {
          static int plain;
          static volatile int shared;
          static final Object A = new Object(), B = new Object();
          interface Work { void run() throws Exception; }
          static Thread start(boolean daemon, Work work) {
            Thread thread = new Thread(() -> {
              try { work.run(); } catch (Exception e) { throw new IllegalStateException(e); }
            });
            thread.setDaemon(daemon);
            thread.start();
            return thread;
          }
          static Thread start(Work work) { return start(false, work); }
          public static void main(String[] args) throws Exception {
            %s
          }
        }
        """
            .formatted(body));
  }

  /** Each has the property, a program with a hole, and what breaks and what mends it there. */
  static Stream<Arguments> twins() {
    return Stream.of(
        Arguments.of(
            "NoDataRace",
            "var format = new java.text.SimpleDateFormat(\"ss\"); Thread t = start(() -> format.format(0L)); %s format.format(1L);",
            "",
            "t.join();"),
        Arguments.of(
            "NoUncaughtException",
            "Thread t = start(() -> {}); %s assert Thread.activeCount() == 1;",
            "",
            "t.join();"),
        Arguments.of("NoDataRace", "Thread t = start(() -> plain++); %s plain++;", "", "t.join();"),
        Arguments.of(
            "NoDataRace",
            "%s start(() -> { int seen = plain; }); plain = 1;",
            "",
            "if (args.length == 0) return;"),
        Arguments.of(
            "NoDataRace", "Thread t = start(() -> plain++); if (%st.isAlive()) plain++;", "", "!"),
        Arguments.of(
            "NoUncaughtException",
            "Thread t = start(() -> { synchronized (A) { shared++; } }); synchronized (%s) { shared++; } t.join(); assert shared == 2;",
            "B",
            "A"),
        Arguments.of(
            "NoUncaughtException",
            "start(() -> { int quotient = 1 / %s; });",
            "shared",
            "(shared + 1)"),
        Arguments.of(
            "NoUncaughtException",
            "ExecutorService pool = Executors.newFixedThreadPool(1); pool.submit(() -> { assert shared == %s; }); pool.shutdown();",
            "1",
            "0"),
        Arguments.of(
            "NoDeadlock",
            "start(() -> { synchronized (A) { synchronized (B) {} } }); synchronized (%s) { synchronized (A) {} }",
            "B",
            "A"),
        Arguments.of("NoDeadlock", "start(%s, () -> new Semaphore(0).acquire());", "false", "true"),
        Arguments.of(
            "NoDeadlock",
            "Thread t = start(true, () -> { while (shared == 0) {} }); %s t.join();",
            "",
            "shared = 1;"),
        Arguments.of(
            "NoDeadlock",
            "ExecutorService pool = Executors.newFixedThreadPool(1); pool.execute(() -> {}); %s",
            "",
            "pool.shutdown();"),
        Arguments.of(
            "NoDeadlock",
            "start(() -> { while (true) { shared = 1; } }); start(() -> new CountDownLatch(1).await()); %s",
            "",
            "System.exit(0);"),
        Arguments.of(
            "NoLostWakeUp",
            "Thread t = start(() -> { while (shared == 0) LockSupport.park(); }); shared = 1; %s",
            "",
            "t.interrupt();"),
        Arguments.of("NoFailureStatus", "System.exit(%s);", "1", "0"));
  }

  @ParameterizedTest
  @MethodSource("twins")
  void aFaultIsFoundAndReplays(String property, String body, String broken, String mended)
      throws IOException {
    Path file = program(body.formatted(broken));

    Ran ran = folder.check("--format", "json", "--program", file);

    assertThat(ran.violated()).as(ran.err()).contains(property);
    folder.replay("--program", file).ends(1);
    folder.check("--program", program(body.formatted(mended))).ends(0);
  }

  @Test
  void weakMemoryShowsWhatSequentialConsistencyHides() throws IOException {
    String body =
        """
        AtomicInteger data = new AtomicInteger(), flag = new AtomicInteger();
        Thread t = start(() -> { data.setOpaque(1); flag.set%s(1); });
        assert flag.getAcquire() == 0 || data.getOpaque() == 1;
        t.join();
        assert data.getOpaque() == 1;""";
    Path file = program(body.formatted("Opaque"));

    folder.check("--program", file).ends(0);
    folder.check("--program", file, "--memory", "weak").ends(1, "AssertionError");
    folder.replay("--program", file).ends(1);
    folder.check("--program", program(body.formatted("Release")), "--memory", "weak").ends(0);
  }

  @Test
  void itGetsItsArguments() throws IOException {
    Path file = program("assert !String.join(\"+\", args).equals(\"--tasks+two words\");");

    folder.check("--program", file, "--", "other").ends(0, "other arguments than other");
    folder.check("--program", file, "--", "--tasks", "two words").ends(1);
    folder.replay("--program", file, "--", "--tasks", "two words").ends(1);
  }

  @Test
  void aHangSaysWhoseEndIsAwaited() throws IOException {
    folder
        .check("--program", program("start(() -> new Semaphore(0).acquire()).join();"))
        .ends(1, "in Thread.join, waiting for the end of t2");
  }

  @Test
  void tooManyThreadsAreInconclusive() throws IOException {
    folder
        .check("--program", program("for (int i = 0; i < 16; i++) start(() -> {}).join();"))
        .ends(3, "more threads than there are tasks for");
  }

  @Test
  void aFaultOfTheFirstThreadsIsFoundAmongTooMany() throws IOException {
    Path file = program("for (int i = 0; i < 50; i++) start(() -> plain++);");

    folder.check("--program", file).ends(1, "race on Main.plain");
    folder.replay("--program", file).ends(1, "race on Main.plain");
  }

  @Test
  void aLoggersOwnCodeIsNotTheUsers() throws IOException {
    folder.write(
        "org/slf4j/Logger.java",
        "package org.slf4j; public interface Logger { default void info(String text) { throw new Error(); } }");
    folder.write(
        "org/slf4j/LoggerFactory.java",
        "package org.slf4j; public class LoggerFactory { public static Logger getLogger(String name) { return null; } }");

    folder
        .check("--program", program("org.slf4j.LoggerFactory.getLogger(\"a\").info(\"b\");"))
        .ends(0, "Loggers are switched off");
  }

  @Test
  void aWaivedRaceIsNamedAndHidesNoOtherFault() throws IOException {
    Path file =
        program("Thread t = start(() -> plain++); plain++; t.join(); assert plain >= args.length;");

    folder.check("--program", file, "--allow-race", "Main.other").ends(1, "NoDataRace is violated");
    folder
        .check("--program", file, "--allow-race", "Main.plain")
        .ends(0, "races on Main.plain (waived by --allow-race)");
    folder.check("--program", file, "--allow-race", "plain", "--", 1, 2).ends(1, "AssertionError");
    folder.check("--program", file, "--allow-race", "a b").isBadInput("--allow-race takes a field");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "new java.io.FileReader(\"x\");| Main.java:19",
        "System.setProperty(\"a\", \"b\");| the method java.lang.System.setProperty(String, String) is not modelled, at Main.java:19",
        "new InheritableThreadLocal<>(); start(() -> {});| InheritableThreadLocal is not modelled"
      })
  void whatIsLeftIsRefusedByNameAndLine(String body, String cause) throws IOException {
    folder.check("--program", program(body)).isBadInput(cause);
  }

  @Test
  void badUseGetsOneLine() throws IOException {
    folder
        .check("--program", folder.write("None.java", "class None {}"))
        .isBadInput("has no method main");
    folder.check("--program", program(""), "--tasks", 2).isBadInput("leave out --tasks");
  }

  @Test
  void aWorkloadMayStartThreadsToo() throws IOException {
    Path file =
        folder.write(
            "Helped.java",
            """
            public class Helped implements dev.lockstep.explorer.Workload {
              int count;
              public void run(int task) { new Thread(() -> count++).start(); }
            }
            """);

    folder.check("--workload", file, "--tasks", 1).ends(0);
    folder.check("--workload", file, "--tasks", 2).ends(1, "race on Helped.count");
    folder.replay("--workload", file).ends(1);
  }

  @Test
  void jpfGivesASecondOpinion() throws IOException {
    assumeTrue(JpfHome.isNamed(), "no JPF was found");
    String body = "Thread t = start(() -> plain++); %s plain++;";

    folder
        .check("--engine", "jpf", "--program", program(body.formatted("t.join();")))
        .ends(0, "holds JpfAgrees");
    folder
        .check("--engine", "jpf", "--program", program(body.formatted("")))
        .ends(1, "holds JpfAgrees", "race for field");
    folder
        .check("--engine", "jpf", "--allow-race", "plain", "--program", program(body.formatted("")))
        .ends(0, "holds JpfAgrees", "races under JPF");
  }
}
