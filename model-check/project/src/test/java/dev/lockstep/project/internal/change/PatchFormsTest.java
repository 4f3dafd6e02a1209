package dev.lockstep.project.internal.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Layout;
import dev.lockstep.project.internal.Project;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Patches as tools write them and people save them, and those that have to be refused. */
class PatchFormsTest {
  private static final String FILE = "impl/src/main/java/dev/lockstep/locks/Some Lock.java";
  private static final List<String> OLD = List.of("one", "", "two \u00e9", "three", "four");
  private static final List<String> NEW = List.of("one", "", "2 \u00e9", "three", "four");
  private static final String HUNK = "@@ -1,4 +1,4 @@\n one\n \n-two \u00e9\n+2 \u00e9\n three\n";
  private static final String GIT =
      "diff --git a/"
          + FILE
          + " b/"
          + FILE
          + "\nindex 12..34 100644\n--- a/"
          + FILE
          + "\t\n+++ b/"
          + FILE
          + "\t\n"
          + HUNK;

  @TempDir Path home;
  @TempDir Path elsewhere;

  @BeforeEach
  void makeAProject() throws IOException {
    for (String file :
        List.of(
            FILE,
            "README.md",
            "specs/contracts/Shared.tla",
            Layout.LOCKSTEP.checks().get(0) + "A.java",
            Layout.LOCKSTEP.code().get(0) + "A.java",
            Layout.LOCKSTEP.serviceFiles().get(0),
            "specs/a/A.tla")) {
      Files.createDirectories(home.resolve(file).getParent());
      Files.write(home.resolve(file), OLD);
    }
    Files.createSymbolicLink(
        home.resolve("specs/a/Shared.tla"), Path.of("../contracts/Shared.tla"));
  }

  private Change apply(byte[] patch) throws IOException {
    return Change.ofPatch(Project.open(home), Files.write(elsewhere.resolve("p.patch"), patch));
  }

  private Change apply(String patch) throws IOException {
    return apply(patch.replace("HOME", home.toString()).getBytes(UTF_8));
  }

  private static String plain(String before, String after) {
    return "--- " + before + "\n+++ " + after + "\n" + HUNK;
  }

  static Stream<String> forms() {
    String date = "\t2026-01-02 03:04:05.000000000 +0100";
    return Stream.of(
        GIT,
        GIT.replace("\n", "\r\n"),
        "\uFEFF" + GIT,
        GIT.replace("\n \n", "\n\n"),
        GIT.stripTrailing(),
        GIT.replace("-1,4 +1,4 @@", "-90,4 +90,4 @@ class Lock {"),
        "From 0123 Mon Sep 17 00:00:00 2001\nSubject: [PATCH] A change\n\n--- not a diff\n---\n file | 2 +-\n\n"
            + GIT
            + "-- \n2.39.5\n\n",
        GIT.replace("+2 \u00e9", "+first")
            + "-- \n2.39.5\n\nFrom 4567\n"
            + GIT.replace("-two \u00e9", "-first"),
        plain(FILE + ".orig" + date, FILE + date),
        plain("./" + FILE, "./" + FILE + ".new"),
        plain("old/copy/" + FILE, "new/copy/" + FILE),
        plain("Some Lock.java~", "Some Lock.java"),
        plain("HOME/" + FILE, "/somewhere/Some Lock.java"),
        plain("\"a/" + FILE.replace(" ", "\\040") + "\"", "\"b/" + FILE + "\""),
        plain(FILE.replace('/', '\\'), FILE.replace('/', '\\')),
        "--- "
            + FILE
            + "\n+++ "
            + FILE
            + "\n@@ -3 +3 @@\n-two \u00e9\n\\ No newline at end of file\n+2 \u00e9\n\\ No newline at end of file\n");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameChange(String patch) throws IOException {
    Change change = apply(patch);

    assertThat(change.files()).containsExactly(FILE);
    assertThat(change.after().files().get(FILE)).isEqualTo(NEW);
    assertThat(change.newLines(FILE, false)).containsExactly(3);
    assertThat(Files.readAllLines(home.resolve(FILE))).isEqualTo(OLD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void soDoesAWideEncoding(String encoding) throws IOException {
    assertThat(
            apply(("\uFEFF" + GIT.replace("\n", "\r\n")).getBytes(Charset.forName(encoding)))
                .after()
                .files()
                .get(FILE))
        .isEqualTo(NEW);
  }

  @Test
  void filesAreAddedDeletedAndRenamed() throws IOException {
    Change change =
        apply(
            """
        --- /dev/null
        +++ b/specs/a/New.tla
        @@ -0,0 +1 @@
        +new
        diff --git a/specs/a/A.tla b/specs/a/B.tla
        similarity index 100%
        rename from specs/a/A.tla
        rename to specs/a/B.tla
        diff --git a/specs/a/Shared.tla b/specs/a/Shared.tla
        deleted file mode 120000
        diff --git a/README.md b/README.md
        """
                + plain("a/README.md", "b/README.md"));

    assertThat(change.files())
        .containsExactly("specs/a/A.tla", "specs/a/B.tla", "specs/a/New.tla", "specs/a/Shared.tla");
    assertThat(change.after().resolved())
        .containsEntry("specs/a/New.tla", List.of("new"))
        .containsEntry("specs/a/B.tla", OLD)
        .doesNotContainKeys("specs/a/A.tla", "specs/a/Shared.tla");
    assertThat(change.ignored()).containsExactly("README.md");
  }

  @Test
  void anEditThroughALinkChangesItsTarget() throws IOException {
    assertThat(apply(plain("specs/a/Shared.tla", "specs/a/Shared.tla")).files())
        .containsExactly("specs/a/Shared.tla", "specs/contracts/Shared.tla");
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of("just words\n", "has no unified diff"),
        Arguments.of(
            GIT.replace(" three", " 3"),
            "p.patch:5: the hunk does not apply to "
                + FILE
                + ":4: it expects \"3\", but the file has \"three\""),
        Arguments.of(GIT + GIT, "has the change already"),
        Arguments.of(GIT.replace(" three\n", ""), "the hunk is cut short"),
        Arguments.of(GIT + "+five\n", "p.patch:11: the hunk before this line has more lines"),
        Arguments.of(HUNK, "belongs to no file"),
        Arguments.of(
            plain("a/impl/Missing.java", "b/impl/Missing.java"), "is not a file of this project"),
        Arguments.of(plain("A.java", "A.java"), "could be any of"),
        Arguments.of("--- /dev/null\n+++ b/" + FILE + "\n@@ -0,0 +1 @@\n+x\n", "which exists"),
        Arguments.of("Only in new/impl: Extra.java\n" + GIT, "make it with diff -N"),
        Arguments.of(
            "diff --git a/specs/a/A.tla b/specs/a/A.tla\nBinary files a and b differ\n",
            "does not have the text of"),
        Arguments.of(plain("a/" + FILE, "b/../outside.java"), "leaves the tree"),
        Arguments.of(plain("a/specs/../../x.tla", "b/specs/../../x.tla"), "leaves the tree"),
        Arguments.of(plain("a/" + FILE, "/outside/other"), "leaves the tree"),
        Arguments.of(
            "--- /dev/null\n+++ /outside/specs/a/X.tla\n@@ -0,0 +1 @@\n+x\n", "leaves the tree"),
        Arguments.of(
            "diff --git a/specs/a/L.tla b/specs/a/L.tla\nnew file mode 120000\n--- /dev/null\n+++ b/specs/a/L.tla\n@@ -0,0 +1 @@\n+../../../x.tla\n",
            "leaves the tree"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void aBadPatchGetsItsPlaceAndCause(String patch, String cause) {
    assertThatThrownBy(() -> apply(patch))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aCodePageIsNotGuessed() {
    assertThatThrownBy(() -> apply(GIT.getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("p.patch:8: this is not UTF-8 text");
  }
}
