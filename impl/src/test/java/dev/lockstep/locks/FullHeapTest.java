package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A call that runs out of memory leaves no inner lock held, and the lock fit for use. */
class FullHeapTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @EnumSource(FullHeapTrials.class)
  void theLockWorksAfterACallThatHasFoundTheHeapFull(FullHeapTrials kind) throws Exception {
    Path log = scratch.resolve("log");
    // With no compiler and no buffer for each thread, every allocation takes just its own size.
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xint",
                "-Xmx6m",
                "-XX:+UseSerialGC",
                "-XX:-UseTLAB",
                "-XX:MarkSweepDeadRatio=0",
                "-cp",
                System.getProperty("java.class.path"),
                FullHeap.class.getName(),
                kind.name())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(program.waitFor(2, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      program.destroyForcibly();
    }

    // In two trials it is another thread that finds the heap full. Any other call has to fail.
    boolean elsewhere = kind == FullHeapTrials.FIRST_SPIN || kind == FullHeapTrials.DEAD_OWNER;
    String failures = elsewhere ? "0" : "[1-9]\\d*";
    assertThat(Files.readString(log)).containsPattern("(?m)^" + failures + " ran out$");
    assertThat(program.exitValue()).isZero();
  }
}
