package dev.lockstep.report.internal.page;

import static j2html.TagCreator.button;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.output;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.refinement.internal.Trace;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A counterexample with a lane for each task. The page's script shows the current step's details
 * above it.
 */
record Lanes(JsonNode trace, Function<String, Optional<String>> sources) {
  DomContent draw(boolean open) {
    List<JsonNode> steps = trace.path("steps").valueStream().toList();
    List<Integer> tasks =
        steps.stream().map(step -> step.path("task").asInt()).distinct().sorted().toList();
    int loop = trace.path("loopStart").asInt(0) - 1;
    String weakened =
        trace.has("weakening")
            ? ", with "
                + trace.path("weakening").path("method").asText().replaceFirst("\\(.*", "")
                + " weakened"
            : "";
    return details(
            summary(
                strong(trace.path("property").asText()),
                text(
                    " in "
                        + trace.path("primitive").asText()
                        + ", "
                        + trace.path("subject").asText()
                        + " ("
                        + trace.path("memory").asText()
                        + weakened
                        + "): "
                        + steps.size()
                        + " steps"
                        + (loop >= 0 ? ", with a loop" : ""))),
            p(trace.path("words").asText()),
            div(
                    div(
                        h3("Step"),
                        button("Back").withClass("back"),
                        output().withClass("number"),
                        button("Next").withClass("next")),
                    div(h3("Java line"), div().withClass("java")),
                    div(h3("Spec action"), div().withClass("action")),
                    div(h3(stateHeading()), div().withClass("state")))
                .withClass("now")
                .attr("aria-live", "polite"),
            table(
                    tr(
                        th(),
                        each(tasks, task -> th("t" + task)),
                        th("Spec action"),
                        iff(showsStates(), th(stateHeading()))),
                    each(
                        steps,
                        (index, step) ->
                            each(
                                index == loop
                                    ? banner("Loop: from here on, for ever", tasks)
                                    : text(""),
                                rowOrFold(index, step, tasks, loop))),
                    loop < 0
                        ? text("")
                        : banner(
                            loop == steps.size()
                                ? "Loop: no task has to move again"
                                : "Back to step " + (loop + 1),
                            tasks))
                .withClass("lanes"),
            pre(
                trace
                    .path("ending")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(Collectors.joining("\n"))))
        .withClass("trace")
        .withCondOpen(open);
  }

  /** A spec's whole state is too long for a column. */
  private boolean showsStates() {
    return !trace.path("stateHeading").asText().isEmpty();
  }

  private String stateHeading() {
    return showsStates() ? trace.path("stateHeading").asText() : "State";
  }

  private DomContent banner(String words, List<Integer> tasks) {
    return tr(td(words).attr("colspan", tasks.size() + (showsStates() ? 3 : 2)))
        .withClass("banner");
  }

  /** The steps of a fold have one banner between them. */
  private DomContent rowOrFold(int index, JsonNode step, List<Integer> tasks, int loop) {
    for (JsonNode fold : trace.path("folds")) {
      int first = fold.path("first").asInt() - 1;
      if (first <= index && index < fold.path("last").asInt()) {
        return index == first ? banner("Folded: " + fold.path("words").asText(), tasks) : text("");
      }
    }
    return row(index, step, tasks, loop);
  }

  private DomContent row(int index, JsonNode step, List<Integer> tasks, int loop) {
    List<JsonNode> lines = step.path("lines").valueStream().toList();
    List<String> places =
        lines.stream()
            .map(line -> line.path("source").asText())
            .filter(source -> source.contains(".java"))
            .distinct()
            .toList();
    return tr(
            th(String.valueOf(index + 1)),
            each(
                tasks,
                task ->
                    task == step.path("task").asInt()
                        ? td(each(lines, Lanes::line)).withClass("lane")
                        : td()),
            td(step.path("action").asText())
                .withClasses(
                    "action",
                    iff(step.path("action").asText().equals(Trace.NO_ACTION), "violated")),
            td(step.path("state").asText()).withClass("state").withCondHidden(!showsStates()),
            td(each(
                    places,
                    place ->
                        div(span(place).withClass("hint"), pre(sources.apply(place).orElse("")))))
                .withClass("java")
                .isHidden())
        .withClasses("step", iff(loop >= 0 && index >= loop, "looping"));
  }

  private static DomContent line(JsonNode line) {
    String text = line.path("text").asText();
    String source = line.path("source").asText();
    String call = line.path("call").asText();
    return div(
            span((source.contains(".java") ? source.replaceFirst(" .*", "") : "")
                    + (call.isEmpty() ? "" : ", in " + call))
                .withClass("place"),
            text(text))
        .withCondClass(text.matches("(STALE|EARLY):.*"), "stale");
  }
}
