package dev.lockstep.agent.internal.output;

import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.style;
import static j2html.TagCreator.table;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/** The statistics as one HTML file. It has no script, and each name in it is escaped. */
public final class StatisticsPage {
  private static final int BARS = 15;
  private static final String STYLE =
      """
      body { font: 15px system-ui, sans-serif; margin: 2em; color: #222 }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums }
      th, td { padding: .2em .6em; text-align: right; border-bottom: 1px solid #ddd }
      th:first-child, td:first-child, .text { text-align: left; overflow-wrap: anywhere }
      .chart { width: 100%; max-width: 70em }
      .chart td { border: 0 }
      .chart td:first-child { width: 30% }
      .chart td:nth-child(2) { width: 10% }
      .bar { height: 1.1em; min-width: 1px; background: #2f6db3 }
      .reads { background: #d9822b }
      .key { display: inline-block; width: 1em; margin: 0 .3em 0 1em; vertical-align: middle }
      """;

  private StatisticsPage() {}

  public static String of(List<Figures> all) {
    List<Figures.Row> rows = all.stream().flatMap(figures -> figures.rows().stream()).toList();
    return document(
        html(
                head(meta().withCharset("utf-8"), title("Lock statistics"), style(STYLE)),
                body(
                    h1("Lock statistics"),
                    p(
                        span("Times are in microseconds."),
                        span().withClass("bar key"),
                        span("Writers"),
                        span().withClass("bar reads key"),
                        span("Readers")),
                    chart("Time spent waiting", rows, side -> side.waits().total(), true),
                    chart("Contentions", rows, side -> side.waits().count(), false),
                    chart("Time held", rows, side -> side.holds().total(), true),
                    h2("The places that contend most"),
                    table(
                        tr(th("class"), th("contentions"), th("place").withClass("text")),
                        each(
                            all,
                            figures ->
                                each(
                                    figures.sites().stream().limit(Figures.SHOWN_SITES).toList(),
                                    site ->
                                        tr(
                                            td(figures.name()),
                                            td(String.valueOf(site.contentions())),
                                            td(site.place()).withClass("text"))))),
                    h2("All classes"),
                    table(
                        tr(th("class"), each(StatisticsTable.COLUMNS, column -> th(column))),
                        each(
                            rows,
                            row ->
                                tr(
                                    td(row.name()),
                                    each(StatisticsTable.cells(row.side()), cell -> td(cell)))))))
            .withLang("en"));
  }

  private static DomContent chart(
      String heading,
      List<Figures.Row> rows,
      ToLongFunction<Figures.Side> measure,
      boolean isTime) {
    ToLongFunction<Figures.Row> size = row -> measure.applyAsLong(row.side());
    List<Figures.Row> largest =
        rows.stream()
            .filter(row -> size.applyAsLong(row) > 0)
            .sorted(Comparator.comparingLong(size).reversed())
            .limit(BARS)
            .toList();
    if (largest.isEmpty()) {
      return div(h2(heading), p("None."));
    }
    double scale = 100.0 / size.applyAsLong(largest.get(0));
    return div(
        h2(heading),
        table(
                each(
                    largest,
                    row -> {
                      long value = size.applyAsLong(row);
                      return tr(
                          td(row.name()),
                          td(isTime ? StatisticsTable.micros(value) : String.valueOf(value)),
                          td(
                              div()
                                  .withClass(row.reads() ? "bar reads" : "bar")
                                  .withStyle(
                                      String.format(Locale.ROOT, "width:%.1f%%", value * scale))));
                    }))
            .withClass("chart"));
  }
}
