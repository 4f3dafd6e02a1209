package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Draws a trace as a race diagram: a column for each task, and time running down. If the columns
 * cannot fit side by side, it lists the steps, each with its task.
 */
public final class Diagram {
  // The widths at which a cell's lines are broken.
  private static final int WIDEST = 44;
  private static final int NARROWEST = 28;
  private static final int LISTED = 100;

  private static final int GAP = 2;

  private final Trace trace;
  private final int numberWidth;
  private final int stateWidth;

  /** By the index at which each begins. */
  private final Map<Integer, Fold> folds = new HashMap<>();

  /** By index, the steps that are shown, with their lines before any is broken. */
  private final Map<Integer, List<String>> cells = new LinkedHashMap<>();

  private final StringBuilder text = new StringBuilder();

  private Diagram(Trace trace) {
    this.trace = trace;
    numberWidth = Math.max(3, String.valueOf(trace.steps().size()).length());
    Fold.in(trace).forEach(fold -> folds.put(fold.start(), fold));
    int widest = trace.stateHeading().length();
    for (int i = 0; i < trace.steps().size(); i++) {
      Fold fold = folds.get(i);
      if (fold != null) {
        i = fold.end() - 1;
      } else {
        cells.put(i, cell(trace.steps().get(i)));
        widest = Math.max(widest, trace.steps().get(i).state().length());
      }
    }
    stateWidth = trace.stateHeading().isEmpty() ? 0 : widest + GAP;
  }

  public static String of(Trace trace) {
    return new Diagram(trace).draw();
  }

  private String draw() {
    int breakAt = WIDEST;
    while (breakAt >= NARROWEST && !fits(widths(breakAt))) {
      breakAt--;
    }
    if (breakAt >= NARROWEST) {
      drawColumns(breakAt);
    } else {
      drawList();
    }
    if (trace.loopStart() == trace.steps().size()) {
      remark("and no task has to move again.");
    }
    text.append('\n')
        .append(trace.property())
        .append(" is violated: ")
        .append(trace.words())
        .append('\n');
    trace.ending().forEach(sentence -> text.append(sentence).append('\n'));
    return Lines.fitted(text.toString());
  }

  /** Returns, for each task that takes a step, the width of its column. */
  private SortedMap<Integer, Integer> widths(int breakAt) {
    SortedMap<Integer, Integer> widths = new TreeMap<>();
    cells.forEach(
        (index, cell) ->
            broken(cell, breakAt)
                .forEach(
                    line ->
                        widths.merge(
                            trace.steps().get(index).task(),
                            Math.max(4, line.length()),
                            Math::max)));
    return widths;
  }

  private boolean fits(Map<Integer, Integer> widths) {
    return numberWidth + stateWidth + widths.values().stream().mapToInt(width -> width + GAP).sum()
        <= Lines.WIDTH;
  }

  private void drawColumns(int breakAt) {
    SortedMap<Integer, Integer> widths = widths(breakAt);
    row("", trace.stateHeading(), widths, task -> ModelValue.task(task).name());
    row(
        "",
        "-".repeat(Math.max(0, stateWidth - GAP)),
        widths,
        task -> "-".repeat(widths.getOrDefault(task, 0)));
    cells.forEach(
        (index, whole) -> {
          Trace.Step step = trace.steps().get(index);
          List<String> cell = broken(whole, breakAt);
          before(index);
          for (int j = 0; j < cell.size(); j++) {
            String line = cell.get(j);
            row(
                j == 0 ? String.valueOf(index + 1) : "",
                j == cell.size() - 1 ? step.state() : "",
                widths,
                task -> task == step.task() ? line : "");
          }
          after(index);
        });
  }

  /** The state is given where it has changed. */
  private void drawList() {
    String state = trace.initialState();
    for (Map.Entry<Integer, List<String>> shown : cells.entrySet()) {
      Trace.Step step = trace.steps().get(shown.getKey());
      List<String> cell = new ArrayList<>(shown.getValue());
      if (stateWidth > 0 && !step.state().equals(state)) {
        state = step.state();
        cell.add("now " + trace.stateHeading() + " = " + state);
      }
      before(shown.getKey());
      String start =
          number(String.valueOf(shown.getKey() + 1))
              + pad(ModelValue.task(step.task()).name(), 3 + GAP);
      for (String line : broken(cell, LISTED)) {
        text.append(start).append(line).append('\n');
        start = " ".repeat(start.length());
      }
      after(shown.getKey());
    }
  }

  private void before(int index) {
    if (index == trace.loopStart()) {
      remark("and from here on, for ever:");
    }
  }

  private void after(int index) {
    Fold fold = folds.get(index + 1);
    if (fold != null) {
      remark(fold.words());
    }
  }

  private void remark(String words) {
    text.append(number("")).append("...").append(words).append('\n');
  }

  private String number(String number) {
    return " ".repeat(numberWidth - number.length()) + number + " ".repeat(GAP);
  }

  private void row(
      String number,
      String state,
      SortedMap<Integer, Integer> widths,
      IntFunction<String> columns) {
    StringBuilder row = new StringBuilder(number(number));
    row.append(stateWidth == 0 ? "" : pad(state, stateWidth));
    widths.forEach((task, width) -> row.append(pad(columns.apply(task), width + GAP)));
    text.append(row.toString().stripTrailing()).append('\n');
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  private static List<String> cell(Trace.Step step) {
    Map<Integer, Fold> folds = new HashMap<>();
    Fold.in(step).forEach(fold -> folds.put(fold.start(), fold));
    List<String> cell = new ArrayList<>();
    String source = "";
    for (int i = 0; i < step.lines().size(); i++) {
      Trace.Line line = step.lines().get(i);
      Fold fold = folds.get(i);
      if (fold != null) {
        cell.add("  ..." + fold.turns() + " more turns");
        i = fold.end() - 1;
        continue;
      }
      if (!line.source().isEmpty() && !line.place().equals(source)) {
        source = line.place();
        cell.add(source);
      }
      if (!line.text().equals(Narrator.UNTOLD) || !isToldOf(line, step)) {
        cell.add(line.source().isEmpty() ? line.text() : "  " + line.text());
      }
    }
    return cell.isEmpty() ? List.of("(runs)") : cell;
  }

  private static boolean isToldOf(Trace.Line line, Trace.Step step) {
    return step.lines().stream()
        .anyMatch(other -> other.place().equals(line.place()) && !other.text().equals(line.text()));
  }

  private static List<String> broken(List<String> cell, int width) {
    return cell.stream()
        .flatMap(
            line ->
                Stream.of(
                    (line.length() > width ? line.replace(", in ", ",\n    in ") : line)
                        .split("\n", -1)))
        .flatMap(line -> Lines.broken(line, width, 4).stream())
        .toList();
  }
}
