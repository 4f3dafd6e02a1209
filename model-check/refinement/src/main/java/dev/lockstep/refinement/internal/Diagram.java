package dev.lockstep.refinement.internal;

import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Draws a trace as a race diagram: a column for each task, and time running down. */
public final class Diagram {
  private static final int MAX_WIDTH = 44;
  private static final int GAP = 2;
  private static final int NUMBER_WIDTH = 3;

  private final Trace trace;
  private final int stateWidth;

  /** For each task that takes a step, the width of its column. */
  private final SortedMap<Integer, Integer> widths = new TreeMap<>();

  private final StringBuilder text = new StringBuilder();

  private Diagram(Trace trace) {
    this.trace = trace;
    int widest = trace.stateHeading().length();
    for (Trace.Step step : trace.steps()) {
      widest = Math.max(widest, step.state().length());
      widths.merge(step.task(), 4, Math::max);
      cell(step).forEach(line -> widths.merge(step.task(), line.length(), Math::max));
    }
    stateWidth = trace.stateHeading().isEmpty() ? 0 : widest + GAP;
  }

  public static String of(Trace trace) {
    return new Diagram(trace).draw();
  }

  private String draw() {
    row("", trace.stateHeading(), task -> ModelValue.task(task).name());
    row(
        "",
        "-".repeat(Math.max(0, stateWidth - GAP)),
        task -> "-".repeat(widths.getOrDefault(task, 0)));
    for (int i = 0; i < trace.steps().size(); i++) {
      if (i == trace.loopStart()) {
        text.append("     ...and from here on, for ever:\n");
      }
      Trace.Step step = trace.steps().get(i);
      List<String> cell = cell(step);
      for (int j = 0; j < cell.size(); j++) {
        String line = cell.get(j);
        row(
            j == 0 ? String.valueOf(i + 1) : "",
            j == cell.size() - 1 ? step.state() : "",
            task -> task == step.task() ? line : "");
      }
    }
    if (trace.loopStart() == trace.steps().size()) {
      text.append("     ...and no task has to move again.\n");
    }
    text.append('\n')
        .append(trace.property())
        .append(" is violated: ")
        .append(trace.words())
        .append('\n');
    trace.ending().forEach(sentence -> text.append(sentence).append('\n'));
    return text.toString();
  }

  private void row(String number, String state, IntFunction<String> columns) {
    StringBuilder row = new StringBuilder(" ".repeat(Math.max(0, NUMBER_WIDTH - number.length())));
    row.append(pad(number, number.length() + GAP))
        .append(stateWidth == 0 ? "" : pad(state, stateWidth));
    widths.forEach((task, width) -> row.append(pad(columns.apply(task), width + GAP)));
    text.append(row.toString().stripTrailing()).append('\n');
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  private static List<String> cell(Trace.Step step) {
    List<String> cell = new ArrayList<>();
    String source = "";
    for (Trace.Line line : step.lines()) {
      if (!line.source().isEmpty() && !line.source().equals(source)) {
        source = line.source();
        cell.add(source);
      }
      wrap(line.source().isEmpty() ? line.text() : "  " + line.text(), cell);
    }
    return cell.isEmpty() ? List.of("(runs)") : cell;
  }

  private static void wrap(String line, List<String> cell) {
    String rest = line;
    while (rest.length() > MAX_WIDTH && rest.lastIndexOf(' ', MAX_WIDTH) > 4) {
      int cut = rest.lastIndexOf(' ', MAX_WIDTH);
      cell.add(rest.substring(0, cut));
      rest = "   " + rest.substring(cut);
    }
    if (!rest.isBlank()) {
      cell.add(rest);
    }
  }
}
