package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.refinement.internal.Trace;
import dev.lockstep.report.internal.Json;
import dev.lockstep.report.internal.page.ReportPage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of a report, as text and in headless Chromium. */
class ReportPageTest {
  private static final String MARKUP = "</script><img src=x onerror=\"document.title='run'\">";

  /** It presses keys, and writes down what the page shows after each. */
  private static final String DRIVER =
      """
      <script>
      const seen = [];
      for (const key of ['x', 'ArrowRight', 'j', 'End', 'ArrowDown', 'k', 'Home', 'ArrowLeft']) {
        document.dispatchEvent(new KeyboardEvent('keydown', {key}));
        seen.push(['.number', '.java pre', '.action', '.state'].map((part) => document.querySelector('.now ' + part)?.textContent).join('/'));
      }
      document.body.textContent = [document.title, document.images.length + ' images', ...seen, ''].join(';');
      </script>
      """;

  @TempDir Path folder;

  private static JsonNode result(String text) throws IOException {
    String step =
        "{\"task\": %d, \"state\": \"word %d\", \"action\": \"Act%<d\", \"lines\": [{\"source\": \"Lock.java:%<d lock\", \"text\": TEXT}]}";
    String steps =
        IntStream.rangeClosed(1, 4)
            .mapToObj(number -> step.formatted(1 + number % 2, number))
            .collect(Collectors.joining(","));
    return Json.MAPPER.readTree(
        """
        {"verdict": "violated", "audit": {"summary": TEXT, "files": [TEXT], "notices": [TEXT], "unreached": [{"file": TEXT, "line": 1, "text": TEXT}]},
         "checks": [{"primitive": TEXT, "subject": TEXT, "name": TEXT, "kind": "liveness", "verdict": "violated", "detail": TEXT, "standIns": [TEXT],
           "trace": {"property": TEXT, "words": TEXT, "stateHeading": TEXT, "ending": [TEXT], "loopStart": 3, "steps": [STEPS]}}]}
        """
            .replace("STEPS", steps)
            .replace("TEXT", Json.MAPPER.writeValueAsString(text)));
  }

  @Test
  void aCheckWritesOnePageThatNeedsNothingElse() throws IOException {
    Ran.inProcess(
        List.of(new Toy(Toy.Broken.class, List.of())),
        false,
        "check",
        "--tasks",
        2,
        "--report",
        folder);

    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(
            "violated: Exclusion, RefinesContract",
            "Bounds",
            "write.volatile taken = true",
            "Succeed(t",
            Trace.NO_ACTION)
        .doesNotContain("src=", "href=", "url(", "@import");
  }

  @Test
  void foldedStepsHaveOneBannerAndNoRows() throws IOException {
    JsonNode result = result("x");
    ((ObjectNode) result.findPath("trace"))
        .putArray("folds")
        .addObject()
        .put("first", 2)
        .put("last", 3)
        .put("words", "two turns");

    assertThat(ReportPage.of(result, place -> Optional.empty()))
        .containsOnlyOnce("Folded: two turns")
        .contains("Act1", "Act4")
        .doesNotContain("Act2", "Act3");
  }

  @Test
  void namesAndSourceStayText() throws IOException {
    assertThat(ReportPage.of(result(MARKUP), place -> Optional.of(MARKUP)))
        .doesNotContain("<img")
        .containsOnlyOnce("</script>")
        .contains("&lt;img");
  }

  @Test
  void theKeysStepThroughACounterexampleAndRoundItsLoop() throws Exception {
    Optional<Path> chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                path ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(Path.of(path)::resolve))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "no Chromium was found");
    Path page =
        Files.writeString(
            folder.resolve("page.html"),
            ReportPage.of(result(MARKUP), place -> Optional.of("code of " + place))
                .replace("</body>", DRIVER + "</body>"));

    Ran ran =
        Ran.Started.of(
                new ProcessBuilder(
                    chromium.get().toString(),
                    "--headless",
                    "--no-sandbox",
                    "--disable-gpu",
                    "--disable-background-networking",
                    "--user-data-dir=" + folder.resolve("profile"),
                    "--dump-dom",
                    page.toUri().toString()),
                folder)
            .finish();

    assertThat(ran.out())
        .contains(
            IntStream.of(1, 2, 3, 4, 3, 2, 1, 1)
                .mapToObj("%d of 4/code of Lock.java:%<d lock/Act%<d/word %<d;"::formatted)
                .collect(Collectors.joining("", "Lockstep: violated;0 images;", "")));
  }
}
