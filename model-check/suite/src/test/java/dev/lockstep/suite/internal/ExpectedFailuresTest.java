package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.SpecCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each model that {@code expected.txt} records as violated is. If it selects rules of Linux, it
 * holds without them.
 */
class ExpectedFailuresTest {
  private static final String RULES = "(?m)^ +Linux = .*$";

  @TempDir Path scratch;

  static Stream<Arguments> models() throws IOException {
    List<Arguments> models = new ArrayList<>();
    for (Primitive primitive : Primitives.all()) {
      Path folder = primitive.models().get(0).module().getParent();
      Files.readAllLines(folder.resolve("expected.txt")).stream()
          .map(line -> line.split(" +", -1))
          .filter(row -> row[2].equals("violated"))
          .forEach(
              row -> models.add(Arguments.of(row[0], folder, Integer.valueOf(row[1]), row[3])));
    }
    return models.stream();
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void theRecordedPropertyFails(String model, Path folder, int tasks, String property)
      throws IOException {
    assertThat(SpecCheck.run(folder.resolve(model + ".tla"), tasks, new Control()))
        .filteredOn(finding -> finding.outcome() == Outcome.VIOLATED)
        .map(Finding::name)
        .containsExactly(property);

    String config = Files.readString(folder.resolve(model + ".cfg"));
    String mended = config.replaceFirst(RULES, "    Linux = {}");
    if (!mended.equals(config)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.copy(file, scratch.resolve(file.getFileName()));
        }
      }
      Files.writeString(scratch.resolve(model + ".cfg"), mended);
      Scenarios.assertAllHold(SpecCheck.run(scratch.resolve(model + ".tla"), tasks, new Control()));
    }
  }
}
