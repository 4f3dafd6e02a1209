package dev.lockstep.report.internal.page;

import static j2html.TagCreator.body;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.span;
import static j2html.TagCreator.style;
import static j2html.TagCreator.table;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One page that needs no other file and no network. */
public final class ReportPage {
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

  private ReportPage() {}

  /** {@code sources} gives the line of Java at a position of a trace. */
  public static String of(JsonNode result, Function<String, Optional<String>> sources) {
    String verdict = result.path("verdict").asText();
    List<JsonNode> checks = result.path("checks").valueStream().toList();
    return document(
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().attr("http-equiv", "Content-Security-Policy").withContent(POLICY),
                    meta().withName("viewport").withContent("width=device-width"),
                    title("Lockstep: " + verdict),
                    style(rawHtml(resource("report.css")))),
                body(
                    h1(text("Lockstep: "), span(verdict).withClass(verdict)),
                    audit(result.path("audit")),
                    mutants(result.path("mutants")),
                    CheckTables.matrix(checks),
                    scope(result.path("scope")),
                    counterexamples(result, checks, sources),
                    barriers(result.path("barriers")),
                    CheckTables.coverage(checks),
                    CheckTables.bounds(checks),
                    script(rawHtml(resource("report.js")))))
            .withLang("en"));
  }

  private static DomContent scope(JsonNode scope) {
    return scope.isMissingNode()
        ? text("")
        : div(
                block("Checked", scope.path("checked")),
                block("Assumed", scope.path("assumed")),
                block("Not checked", scope.path("notChecked")))
            .withId("scope");
  }

  private static DomContent block(String heading, JsonNode entries) {
    return div(h2(heading), ul(each(entries.valueStream().toList(), entry -> li(entry.asText()))));
  }

  private static DomContent audit(JsonNode audit) {
    if (audit.isMissingNode()) {
      return text("");
    }
    List<JsonNode> unreached = audit.path("unreached").valueStream().toList();
    return each(
        p("Audit: " + audit.path("summary").asText() + "."),
        p(text("Changed: "), code(CheckTables.joined(audit.path("files")))),
        each(
            audit.path("notices").valueStream().toList(),
            notice -> p(notice.asText()).withClass("notice")),
        unreached.isEmpty()
            ? text("")
            : each(
                h2("Changed lines that no scenario reached"),
                table(
                    each(
                        unreached,
                        line ->
                            tr(
                                td(line.path("file").asText() + ":" + line.path("line").asText()),
                                td(code(line.path("text").asText())))))));
  }

  /** The one that the text shows comes first, and is open. */
  private static DomContent counterexamples(
      JsonNode result, List<JsonNode> checks, Function<String, Optional<String>> sources) {
    JsonNode shown = result.path("checks").path(result.path("audit").path("shown").asInt(-1));
    List<JsonNode> violated =
        Stream.of(
                Stream.of(shown),
                checks.stream(),
                result.path("barriers").valueStream().map(row -> row.path("check")))
            .flatMap(each -> each)
            .filter(check -> check.has("trace"))
            .distinct()
            .toList();
    return violated.isEmpty()
        ? text("")
        : each(
            h2("Counterexamples"),
            p("Step with the arrow keys, or j and k; Home and End go to either end.")
                .withClass("hint"),
            each(
                violated,
                (index, check) -> new Lanes(check.path("trace"), sources).draw(index == 0)));
  }

  private static DomContent barriers(JsonNode rows) {
    return rows.isMissingNode()
        ? text("")
        : each(
            h2("Barriers"),
            table(
                CheckTables.heading(
                    "Line", "Method", "Access", "Mode", "Weakened to", "Result", "Property"),
                each(
                    rows.valueStream().toList(),
                    row ->
                        tr(
                            each(
                                List.of(
                                    "source",
                                    "method",
                                    "operation",
                                    "mode",
                                    "weakenedTo",
                                    "result"),
                                field -> td(row.path(field).asText())),
                            td(row.path("check").path("name").asText())))));
  }

  private static DomContent mutants(JsonNode mutants) {
    return mutants.isMissingNode()
        ? text("")
        : each(
            h2("Mutants"),
            p(
                mutants.path("summary").asText()
                    + ". All that follows the table is of the code as it is."),
            table(
                CheckTables.heading(
                    "Line", "Method", "Change", "Result", "Why", "Harmless because"),
                each(
                    mutants.path("list").valueStream().toList(),
                    row ->
                        tr(
                            each(
                                List.of(
                                    "source", "method", "change", "result", "detail", "harmless"),
                                field -> td(row.path(field).asText()))))));
  }

  private static String resource(String name) {
    try (InputStream in = ReportPage.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
