package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A PlusCal algorithm is checked as it stands, and never through a translation of another. */
class PlusCalTest {
  private static final String CONFIG = "SPECIFICATION Spec INVARIANT Small";
  private static final String TRANSLATION =
      """
      \\* BEGIN TRANSLATION
      VARIABLES x, y
      vars == << y, x >>
      Init == x = 0 /\\ y = 0
      Next == /\\ x' = (x + 1) % 3
              /\\ UNCHANGED y
      Spec == Init /\\ [][Next]_vars
      \\* END TRANSLATION
      """;

  private Folder folder;

  @BeforeEach
  void open(@TempDir Path path) {
    folder = new Folder(path);
  }

  private Path counter(String heading, String step, String after) throws IOException {
    return folder.spec(
        "Counter",
        """
        EXTENDS Naturals
        (* %s Counter { variables x = 0, y = 0;
           { a: while (TRUE) { x := %s } } } *)
        %s
        \\* The count stays low.
        Small == x < 3"""
            .formatted(heading, step, after),
        CONFIG);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\\* BEGIN TRANSLATION\n\\* END TRANSLATION"})
  void aMissingTranslationIsMadeInACopy(String marks) throws IOException {
    Path spec = counter("--algorithm", "(x + 1) % 4", marks);
    String before = Files.readString(spec);

    folder.check("--spec", spec).ends(1, "Small is violated: The count stays low.");
    folder.replay("--spec", spec).ends(1);
    assertThat(spec).hasContent(before);
    assertThat(folder.path().toFile().list()).containsOnly("Counter.tla", "Counter.cfg", "report");
  }

  @Test
  void anErrorHasTheLineOfTheUsersFile() throws IOException {
    folder
        .check("--spec", counter("--algorithm", "x", "Bad == Missing"))
        .isBadInput("Counter.tla:5:");
    folder
        .check("--spec", counter("--algorithm", "x; goto", ""))
        .isBadInput("cannot be translated");
  }

  @Test
  void aTranslationMayBeLaidOutOtherwise() throws IOException {
    folder.check("--spec", counter("--algorithm", "(x + 1) % 3", TRANSLATION)).ends(0);
  }

  @ParameterizedTest
  @CsvSource({
    "--algorithm, (x + 1) % 4, Next",
    "--algorithm, (x * 1) % 3, Next",
    "--algorithm, x + (1 % 3), Next",
    "--algorithm, (x + 1) % 3; y := 1, Next",
    "--fair algorithm, (x + 1) % 3, Spec"
  })
  void aStaleTranslationIsRefused(String heading, String step, String name) throws IOException {
    folder
        .check("--spec", counter(heading, step, TRANSLATION))
        .isBadInput("stale: the algorithm at line 3 gives another " + name);
  }

  @Test
  void aStaleTranslationInAnExtendedModuleIsRefusedToo() throws IOException {
    counter("--algorithm", "(x + 1) % 4", TRANSLATION);

    folder
        .check("--spec", folder.spec("Model", "EXTENDS Counter", CONFIG))
        .isBadInput("Counter.tla:5: this translation is stale");
  }

  @Test
  void anAlgorithmThatIsNotWhatWasCheckedIsNamed() throws IOException {
    Path spec = counter("--algorithm", "7", TRANSLATION.replace("TRANSLATION", ""));

    folder
        .check("--spec", spec)
        .ends(0, "the PlusCal at Counter.tla:3, which has no marked translation");
  }

  @Test
  void aVariableWithNoValueGetsTheTranslatorsConstant() throws IOException {
    Path spec =
        folder.spec(
            "Unset",
            "(* --algorithm Unset { variable x; { a: x := \"set\" } } *)\nSmall == TRUE",
            CONFIG);

    folder.check("--spec", spec).ends(0, "2 states");
  }
}
