package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.suite.internal.Primitives;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's commands do what it says, its excerpts are true, and its links lead somewhere. */
class ManualTest {
  @TempDir Path scratch;

  static List<ManualPage> pages() throws IOException {
    return ManualPage.all();
  }

  static Stream<ManualPage> pagesWithExamples() throws IOException {
    return pages().stream().filter(page -> !page.examples().isEmpty());
  }

  private static Stream<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results();
  }

  /** The manual's paths start at the top folder, which is not this test's working folder. */
  private Object argument(String word) {
    if (word.startsWith("out/")) {
      return scratch.resolve(word);
    }
    return word.contains("/") || word.equals("examples")
        ? Specs.home().resolve(word)
        : word.replace("\"", "");
  }

  @ParameterizedTest
  @MethodSource("pagesWithExamples")
  void itsCommandsPrintWhatItShows(ManualPage page) {
    SoftAssertions all = new SoftAssertions();
    for (ManualPage.Example example : page.examples()) {
      assertThat(example.command()).startsWith("./lockstep ");
      Object[] args =
          matches("\"[^\"]*\"|\\S+", example.command())
              .skip(1)
              .map(word -> argument(word.group()))
              .toArray();

      Ran ran = Ran.inProcess(Primitives.all(), false, args);

      String printed = ran.err() + ran.out();
      all.assertThat(ran.code())
          .as("%s\n%s", example.command(), printed)
          .isEqualTo(example.exitCode());
      all.assertThat(ManualPage.missing(example.output(), printed))
          .as("%s\n%s", example.command(), printed)
          .isEmpty();
    }
    all.assertAll();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsOtherCommandsHaveTheirFlags(ManualPage page) {
    String commands =
        String.join("\n", page.blocks("sh", "yaml"))
            + "\n"
            + String.join(
                "\n",
                matches("`\\./lockstep [^`]*`", page.text()).map(MatchResult::group).toList());

    assertThat(
            matches("(?<![\\w-])lockstep ([a-z]+)(.*)", commands.replaceAll(" #.*", "")).toList())
        .allSatisfy(
            command ->
                assertThat(Flags.of(command.group(1)))
                    .containsAll(
                        matches("--[a-z][\\w-]*", command.group(2))
                            .map(MatchResult::group)
                            .toList()));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsExcerptsAreInTheirFiles(ManualPage page) throws IOException {
    for (String block : page.blocks("java", "tla")) {
      List<String> lines = block.lines().toList();
      if (lines.get(0).matches("(//|\\\\\\*) \\S+/\\S+")) {
        String source = Files.readString(Specs.home().resolve(lines.get(0).substring(3)));

        assertThat(ManualPage.missing(lines.subList(1, lines.size()), source))
            .as(lines.get(0))
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsLinksLeadSomewhere(ManualPage page) {
    assertThat(page.links())
        .allSatisfy(
            link -> {
              String[] parts = link.split("#", -1);
              Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
              assertThat(target).exists();
              if (parts.length > 1) {
                assertThat(ManualPage.read(target).anchors()).contains(parts[1]);
              }
            });
  }

  @Test
  void aLineThatIsWrongOrOutOfOrderIsCaught() {
    String real = "osq: 174 states, 1.0 s\nholds Exclusion\nVerdict: holds";

    assertThat(ManualPage.missing(List.of("osq: 9 states, 2.5 s", "...", "Verdict: ..."), real))
        .isEmpty();
    assertThat(ManualPage.missing(List.of("holds"), real)).containsExactly("holds");
    assertThat(ManualPage.missing(List.of("Verdict: holds", "holds ..."), real))
        .containsExactly("holds ...");
  }
}
