package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.refinement.internal.Lines;
import dev.lockstep.report.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The blocks that end a report. */
class ScopeReportTest {
  private static final String BLOCKS =
      "(?s).*\n\nChecked\n  - .*\nAssumed\n  - .*\nNot checked(\n  [^\n]+)+\n";

  private static final String SOURCE =
      """
      import java.util.concurrent.TimeUnit;
      import java.util.concurrent.atomic.AtomicBoolean;
      import java.util.concurrent.locks.*;
      public class Spin implements Lock {
        private final AtomicBoolean held = new AtomicBoolean();
        public void lock() {
          while (held.getAndSet(true)) {
            contended();
          }
        }
        private void contended() {}
        public void unlock() { held.set(false); }
        static class NeverLoaded {
          int twice(int number) {
            // No code here.
            int doubled = 2 * number;
            return doubled;
          }
        }
        static int reached = Integer.signum(1);
        @Override public String toString() { return "spin"; }
        int unused() { return 0; }
        public void lockInterruptibly() { throw new UnsupportedOperationException(); }
        public boolean tryLock() { throw new UnsupportedOperationException(); }
        public boolean tryLock(long time, TimeUnit unit) { throw new UnsupportedOperationException(); }
        public Condition newCondition() { throw new UnsupportedOperationException(); }
        static int alsoReached = Integer.signum(1);
      }
      class NeverMentioned { int one() { return 1; } }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Mended, check toy_lock --tasks 2, 0, The bytecode with more than 2 tasks",
    "Broken, check toy_lock --tasks 2, 1, Violated: Exclusion",
    "Mended, check toy_lock --timeout 0.001ms, 3, Left undecided",
    "Fenced, barriers toy_lock, 0, Two orderings weakened at once"
  })
  void everyVerdictEndsWithThem(String lock, String command, int code, String entry)
      throws ClassNotFoundException {
    Toy toy =
        new Toy(
            Class.forName(Toy.class.getName() + "$" + lock).asSubclass(Toy.Broken.class),
            List.of());

    Ran ran = Ran.inProcess(List.of(toy), false, (Object[]) command.split(" "));

    assertThat(ran.code()).as(ran.err()).isEqualTo(code);
    assertThat(ran.out()).matches(BLOCKS).contains("  - " + entry);
    assertThat(ran.out().lines()).allMatch(line -> line.length() <= Lines.WIDTH);
  }

  @Test
  void textJsonAndPageNameTheLinesThatNoScenarioReached() throws IOException {
    Path file = Files.writeString(folder.resolve("Spin.java"), SOURCE);

    Ran ran =
        Ran.inProcess(List.of(), false, "check", "--lock", file, "--tasks", 2, "--report", folder);

    // Only a scenario of two tasks reaches lines 8 and 11.
    String lines = "Lines that no scenario reached: Spin.java:16-17, 21-";
    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.out()).matches(BLOCKS).contains(lines).endsWith(", 29\n");
    assertThat(Files.readString(folder.resolve("report.html"))).contains("Not checked", lines);
    JsonNode scope = Json.MAPPER.readTree(folder.resolve("result.json").toFile()).path("scope");
    assertThat(scope.path("unreached").path(0))
        .hasToString("{\"file\":\"Spin.java\",\"first\":16,\"last\":17}");
    for (String block : List.of("checked", "assumed", "notChecked")) {
      assertThat(scope.path(block))
          .isNotEmpty()
          .allMatch(entry -> ran.out().replaceAll("\\s+", " ").contains(entry.asText()));
    }
  }
}
