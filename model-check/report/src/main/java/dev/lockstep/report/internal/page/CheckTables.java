package dev.lockstep.report.internal.page;

import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import com.fasterxml.jackson.databind.JsonNode;
import j2html.tags.DomContent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page's tables of checks. */
final class CheckTables {
  private static final List<String> COLUMNS =
      List.of(
          "Contract",
          "Races and lifetimes",
          "Hangs",
          "Invariants",
          "Refinement",
          "Progress",
          "Coverage",
          "Specs, by TLC",
          "Proofs");

  private CheckTables() {}

  private static String columnOf(JsonNode check) {
    String name = check.path("name").asText();
    if (check.path("engine").asText().equals("tlc")) {
      return "Specs, by TLC";
    }
    return switch (check.path("kind").asText()) {
      case "spec" -> "Invariants";
      case "refinement" -> "Refinement";
      case "liveness" -> "Progress";
      case "witness" -> "Coverage";
      case "proof" -> "Proofs";
      default ->
          name.matches("NoDataRace|NoUseAfterReturn")
              ? "Races and lifetimes"
              : name.matches("NoDeadlock|NoLostWakeUp") ? "Hangs" : "Contract";
    };
  }

  /** A row for each primitive and memory model, and a column for each sort of check. */
  static DomContent matrix(List<JsonNode> checks) {
    return table(
            heading(
                Stream.concat(Stream.of("Primitive", "Memory"), COLUMNS.stream())
                    .toArray(String[]::new)),
            each(
                grouped(checks, "primitive", "memory"),
                row ->
                    tr(
                        th(row.get(0).path("primitive").asText()),
                        td(row.get(0).path("memory").asText()),
                        each(
                            COLUMNS,
                            column ->
                                cell(
                                    row.stream()
                                        .filter(check -> columnOf(check).equals(column))
                                        .toList())))))
        .withId("matrix");
  }

  private static DomContent cell(List<JsonNode> checks) {
    for (String verdict : List.of("violated", "inconclusive", "holds")) {
      List<String> names =
          checks.stream()
              .filter(check -> check.path("verdict").asText().equals(verdict))
              .map(check -> check.path("name").asText())
              .toList();
      if (!names.isEmpty()) {
        String all = names.stream().distinct().collect(Collectors.joining(", "));
        return td(verdict.equals("violated")
                ? "violated: " + all
                : names.size() + " " + (verdict.equals("holds") ? "hold" : verdict))
            .withClass(verdict)
            .withTitle(all);
      }
    }
    return td("not checked").withClass("hint");
  }

  static DomContent coverage(List<JsonNode> checks) {
    List<List<JsonNode>> primitives =
        grouped(
            checks.stream().filter(check -> columnOf(check).equals("Coverage")).toList(),
            "primitive");
    return primitives.isEmpty()
        ? text("")
        : each(
            h2("Coverage"),
            each(
                primitives,
                witnesses ->
                    details(
                        summary(
                            witnesses.get(0).path("primitive").asText()
                                + ": "
                                + witnesses.stream()
                                    .filter(check -> check.path("verdict").asText().equals("holds"))
                                    .count()
                                + " of "
                                + witnesses.size()
                                + " reached"),
                        table(
                            heading("Name", "Scenario", "What has to be reached"),
                            each(
                                witnesses,
                                check ->
                                    tr(
                                        td(name(check)),
                                        td(check.path("subject").asText()),
                                        td(check.path("detail").asText())))))));
  }

  static DomContent bounds(List<JsonNode> checks) {
    return each(
        h2("Bounds"),
        table(
                heading(
                    "Subject", "Engine", "Memory", "Tasks", "Rounds", "States", "Limits", "Checks"),
                each(grouped(checks, "primitive", "subject", "memory"), CheckTables::subject))
            .withId("bounds"));
  }

  private static DomContent subject(List<JsonNode> checks) {
    JsonNode first = checks.get(0);
    Stream<String> limits =
        Stream.concat(
            Map.of(
                    "standIns",
                    "Stood in for: ",
                    "reductions",
                    "Under: ",
                    "notChecked",
                    "Not checked: ",
                    "assumed",
                    "Assumed: ")
                .entrySet()
                .stream()
                .filter(list -> !first.path(list.getKey()).isEmpty())
                .map(list -> list.getValue() + joined(first.path(list.getKey())))
                .sorted(),
            checks.stream()
                .map(check -> check.path("fairness").asText())
                .filter(fairness -> !fairness.equals("none"))
                .distinct()
                .map(fairness -> "Fairness: " + fairness));
    return tr(
        th(first.path("primitive").asText() + ", " + first.path("subject").asText()),
        each(
            List.of("engine", "memory", "tasks", "rounds"),
            field -> td(first.path(field).asText().replaceFirst("^0$", "any"))),
        td(
            String.format(
                Locale.ROOT,
                "%,d",
                checks.stream()
                    .mapToLong(check -> check.path("states").asLong())
                    .max()
                    .orElseThrow())),
        td(
            iff(first.has("machine"), div("Machine: " + first.path("machine").asText())),
            each(limits.toList(), limit -> div(limit))),
        td(each(checks, check -> each(name(check), text(" ")))));
  }

  /** The verdict is in words too, wherever it is not "holds". */
  private static DomContent name(JsonNode check) {
    String verdict = check.path("verdict").asText();
    return span(check.path("name").asText() + (verdict.equals("holds") ? "" : " (" + verdict + ")"))
        .withClasses("check", verdict)
        .withTitle(check.path("detail").asText());
  }

  private static List<List<JsonNode>> grouped(List<JsonNode> checks, String... fields) {
    return List.copyOf(
        checks.stream()
            .collect(
                Collectors.groupingBy(
                    check -> Stream.of(fields).map(check::path).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }

  static DomContent heading(String... names) {
    return tr(each(List.of(names), name -> th(name)));
  }

  static String joined(JsonNode texts) {
    return texts.valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
  }
}
