package dev.lockstep.suite.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Barriers;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.primitive.CodeUse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The quick profile holds under weak memory, and each primitive's page has what {@code barriers}
 * finds.
 */
class BarrierTablesTest {
  private static final Path HOME = Path.of(System.getProperty("lockstep.home"));

  static Stream<String> primitives() {
    return SuiteTest.small();
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("dev.lockstep.suite.internal.SuiteTest#large")
  void thePageOfALargePrimitiveHasTheTable(String name) throws IOException {
    thePageHasTheTable(name);
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void thePageHasTheTable(String name) throws IOException {
    Primitive primitive = Scenarios.primitive(name);
    Barriers barriers = new Barriers(CodeUse.of(primitive).ordered(), new Control());
    for (Scenario scenario : primitive.weakScenarios(primitive.weakTasks(Profile.QUICK))) {
      Scenarios.assertAllHold(barriers.add(scenario));
    }

    List<String> page = Files.readAllLines(HOME.resolve("docs/" + name + ".md"));
    List<String> table =
        page.stream()
            .dropWhile(line -> !line.startsWith("| Site |"))
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .toList();
    // The page goes on to say why a site stays.
    assertThat(table)
        .map(line -> line.replaceFirst("not shown: .+", "not shown |"))
        .isEqualTo(barriers.weakenEach().stream().map(BarrierTablesTest::line).toList());
    assertThat(table).noneMatch(line -> line.endsWith("not shown |"));
  }

  private static String line(Barriers.Row row) {
    String result =
        switch (row.need()) {
          case NEEDED -> "needed: `" + requireNonNull(row.finding()).name() + "`";
          case NOT_SHOWN, NOT_REACHED -> "not shown";
          case INCONCLUSIVE -> "inconclusive";
        };
    return "| `"
        + row.site().method()
        + "` | "
        + (row.site().mode() + " | " + row.weaker()).toLowerCase(Locale.ROOT)
        + " | "
        + result
        + " |";
  }

  @Test
  void everyOrderingOfTheLibraryIsInSomeTable() throws IOException {
    Set<String> weakened =
        Primitives.all().stream()
            .flatMap(primitive -> CodeUse.of(primitive).ordered().stream())
            .map(type -> type.replaceAll(".*\\.|\\$.*", "") + ".java")
            .collect(Collectors.toSet());
    Pattern ordering =
        Pattern.compile(
            "[A-Z]{3,}\\s*\\.(get|set|compare|weak)|Fence\\(|\\bvolatile [@\\w]+[ \\[]+\\w+.*[;=]");
    List<String> others = new ArrayList<>();
    try (Stream<Path> files = Files.walk(HOME.resolve("impl/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (ordering.matcher(Files.readString(file)).find()
            && !weakened.contains(file.getFileName().toString())) {
          others.add(file.getFileName().toString());
        }
      }
    }
    // The first four are stood in for, and PermitTest explores the fifth. The last only deals out
    // buckets.
    assertThat(others)
        .containsExactlyInAnyOrder(
            "Reaper.java",
            "TaskTable.java",
            "SharedWords.java",
            "Yielding.java",
            "Permit.java",
            "FutexTable.java");
  }
}
