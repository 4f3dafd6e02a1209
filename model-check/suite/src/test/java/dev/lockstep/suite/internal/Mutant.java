package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.tla.internal.SpecInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A copy of the library's sources or of the specs, with some text replaced. */
public final class Mutant {
  private static final Path HOME = Path.of(System.getProperty("lockstep.home"));

  /** A broken spec may have no end of states. */
  private static final long MAX_STATES = 5_000_000;

  private Mutant() {}

  /**
   * Compiles one class of the library with edits, and returns the folder of class files.
   *
   * @param file as in {@code internal/qspinlock/McsNode}
   * @param edits pairs of old and new text
   */
  public static Path java(Path scratch, String file, String... edits) throws IOException {
    Path source = HOME.resolve("impl/src/main/java/dev/lockstep/locks/" + file + ".java");
    Path copy =
        Files.writeString(
            scratch.resolve(source.getFileName()), edit(Files.readString(source), edits));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-d",
                scratch.toString(),
                "-cp",
                System.getProperty("java.class.path"),
                copy.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    return scratch;
  }

  /**
   * Copies a primitive's specs with edits to one module, and checks one property of a model.
   *
   * @param edited as in {@code osq/Osq}
   */
  public static Finding spec(
      Path scratch, String edited, String model, String property, int tasks, String... edits)
      throws IOException {
    Path original = Specs.module(edited);
    try (Stream<Path> files = Files.list(original.getParent())) {
      for (Path file : files.toList()) {
        String text = Files.readString(file);
        Files.writeString(
            scratch.resolve(file.getFileName()), file.equals(original) ? edit(text, edits) : text);
      }
    }
    Path config = scratch.resolve(model + ".cfg");
    String[] parts = Files.readString(config).split("(?m)^(?=INVARIANTS|PROPERTIES)", -1);
    String keyword =
        Arrays.stream(parts)
            .filter(part -> part.lines().anyMatch(line -> line.strip().equals(property)))
            .findFirst()
            .orElseThrow()
            .lines()
            .findFirst()
            .orElseThrow();
    Files.writeString(config, parts[0] + "CHECK_DEADLOCK FALSE\n" + keyword + " " + property);
    Control bounded =
        new Control(
            ChronoUnit.FOREVER.getDuration(),
            (what, states) -> assertThat(states).as("states").isLessThan(MAX_STATES));
    return SpecCheck.run(scratch.resolve(model + ".tla"), tasks, bounded).get(0);
  }

  /** As {@link #spec}, and fails unless the property is refuted by a trace that replays. */
  public static void refutes(
      Path scratch, String edited, String model, String property, int tasks, String... edits)
      throws IOException {
    assertRefuted(scratch, spec(scratch, edited, model, property, tasks, edits), property, model);
  }

  static void assertRefuted(Path scratch, Finding finding, String property, String model) {
    assertThat(finding.name()).isEqualTo(property);
    assertThat(finding.outcome()).as(finding.detail()).isEqualTo(Outcome.VIOLATED);
    assertThat(finding.counterexample().orElseThrow())
        .containsPattern("Call\\w*\\(t")
        .contains(property + " is violated");
    assertThat(
            SpecCheck.replay(
                    SpecInput.of(scratch.resolve(model + ".tla")),
                    finding.bounds().tasks(),
                    finding.trace())
                .outcome())
        .isEqualTo(Outcome.VIOLATED);
  }

  /** Returns the properties that a primitive's scenario finds violated, with edits to one class. */
  public static List<String> violated(Path scratch, Scenario scenario, String file, String... edits)
      throws IOException {
    return scenario.classesFrom(java(scratch, file, edits)).check().violatedProperties();
  }

  /** Returns the counterexample of a model that TLC is expected to refute. */
  public static String finding(String model, int tasks) {
    return SpecCheck.run(Specs.module(model), tasks, new Control()).stream()
        .flatMap(each -> each.counterexample().stream())
        .findFirst()
        .orElseThrow();
  }

  /** Each old text occurs exactly once. Its spaces match any white space. */
  private static String edit(String original, String... edits) {
    String text = original;
    for (int i = 0; i < edits.length; i += 2) {
      Pattern old =
          Pattern.compile(
              Arrays.stream(edits[i].split(" +", -1))
                  .map(Pattern::quote)
                  .collect(Collectors.joining("\\s+")));
      assertThat(old.matcher(text).results().count()).as("occurrences of %s", edits[i]).isOne();
      text = old.matcher(text).replaceFirst(Matcher.quoteReplacement(edits[i + 1]));
    }
    return text;
  }
}
