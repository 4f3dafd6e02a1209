package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.vm.Narrator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Steps that a drawing leaves out: turns of a loop, or the middle of a long call into the JDK that
 * no other task interrupts. The turn before a fold is shown. If the turns differ in their numbers,
 * as when the loop counts, so is the turn after it.
 *
 * @param start the index of the first item that is left out
 * @param end the index after the last
 * @param period the number of items in a turn
 * @param call the method of the JDK, or empty for a loop
 */
public record Fold(int start, int end, int period, String call) {
  private static final int MAX_PERIOD = 64;

  /** So many items are worth reading, if they are not all alike. */
  private static final int FEW = 6;

  private static final Pattern NUMBER = Pattern.compile("-?\\b\\d+\\b");
  private static final Pattern MENTION =
      Pattern.compile("[Ss]teps? (\\d{1,9})(?: and (\\d{1,9}))?");

  /** Folds no step that the trace speaks of, and neither its last nor the first of its loop. */
  public static List<Fold> in(Trace trace) {
    Set<Integer> kept = new HashSet<>(List.of(trace.steps().size() - 1));
    kept.add(trace.loopStart());
    Stream.concat(
            trace.ending().stream(),
            trace.steps().stream().flatMap(step -> step.lines().stream()).map(Trace.Line::text))
        .flatMap(text -> MENTION.matcher(text).results())
        .flatMap(Fold::numbers)
        .forEach(number -> kept.add(number - 1));
    List<Fold> loops =
        among(
            trace.steps().stream()
                .map(
                    step ->
                        new Item(
                            step.task()
                                + " "
                                + step.lines().stream().map(Trace.Line::source).toList(),
                            step.state()
                                + " "
                                + step.lines().stream().map(Trace.Line::text).toList()))
                .toList(),
            kept);
    // A call's fold must not take away the turn that a loop's fold points at.
    loops.forEach(
        loop -> IntStream.range(loop.start - loop.period, loop.end + 1).forEach(kept::add));
    return Stream.concat(loops.stream(), calls(trace.steps(), kept).stream())
        .sorted(Comparator.comparingInt(Fold::start))
        .toList();
  }

  private static List<Fold> calls(List<Trace.Step> steps, Set<Integer> kept) {
    List<Fold> folds = new ArrayList<>();
    for (int start = 1; start < steps.size(); start++) {
      int end = start;
      while (end + 1 < steps.size()
          && !kept.contains(end)
          && steps.get(end).lines().stream().allMatch(Fold::isRoutine)
          && staysInside(steps.get(end - 1), steps.get(end))
          && staysInside(steps.get(end), steps.get(end + 1))) {
        end++;
      }
      if (end - start > 2) {
        folds.add(new Fold(start, end, 1, steps.get(start).lines().get(0).call()));
        start = end;
      }
    }
    return folds;
  }

  /** An access is routine. An interrupt, a wake-up or the release of a lock is not. */
  private static boolean isRoutine(Trace.Line line) {
    return line.text().equals(Narrator.UNTOLD) || line.text().matches("read.*|.* (=|->) .*");
  }

  /** Whether a step is wholly within one call into the JDK, and the next begins there. */
  private static boolean staysInside(Trace.Step step, Trace.Step next) {
    return step.task() == next.task()
        && step.state().equals(next.state())
        && !step.lines().isEmpty()
        && !next.lines().isEmpty()
        && !next.lines().get(0).call().isEmpty()
        && step.lines().stream().allMatch(line -> line.place().equals(next.lines().get(0).place()));
  }

  /** For a loop that runs within one step. */
  static List<Fold> in(Trace.Step step) {
    return among(
        step.lines().stream().map(line -> new Item(line.source(), line.text())).toList(), Set.of());
  }

  private static Stream<Integer> numbers(MatchResult mention) {
    return Stream.concat(Stream.of(mention.group(1)), Stream.ofNullable(mention.group(2)))
        .map(Integer::valueOf);
  }

  private record Item(String place, String text) {
    Item withoutNumbers() {
      return new Item(place, NUMBER.matcher(text).replaceAll("#"));
    }
  }

  private static List<Fold> among(List<Item> items, Set<Integer> kept) {
    List<Item> shapes = items.stream().map(Item::withoutNumbers).toList();
    List<Fold> folds = new ArrayList<>();
    for (int first = 0; first < items.size(); ) {
      Optional<Fold> best = Optional.empty();
      for (int period = 1; period <= MAX_PERIOD; period++) {
        Optional<Fold> fold = after(first, period, items, shapes, kept);
        if (fold.map(Fold::size).orElse(0) > best.map(Fold::size).orElse(0)) {
          best = fold;
        }
      }
      best.ifPresent(folds::add);
      first = best.map(Fold::end).orElse(first + 1);
    }
    return folds;
  }

  /**
   * Returns the repetitions of the turn that begins at {@code first}, if they are worth folding.
   */
  private static Optional<Fold> after(
      int first, int period, List<Item> items, List<Item> shapes, Set<Integer> kept) {
    int start = first + period;
    int end = start;
    while (end < items.size()
        && !kept.contains(end)
        && shapes.get(end).equals(shapes.get(end - period))) {
      end++;
    }
    end -= (end - start) % period;
    if (end - start < 2 * period) {
      return Optional.empty();
    }
    if (items.subList(start, end).equals(items.subList(first, end - period))) {
      return Optional.of(new Fold(start, end, period, ""));
    }
    return Optional.of(new Fold(start, end - period, period, ""))
        .filter(fold -> fold.size() > FEW && fold.turns() > 1);
  }

  private int size() {
    return end - start;
  }

  public int turns() {
    return size() / period;
  }

  /** Says which steps it stands for. */
  public String words() {
    if (!call.isEmpty()) {
      return "steps " + (start + 1) + " to " + end + " stay within " + call;
    }
    return String.format(
        Locale.ROOT,
        "steps %d to %d are %,d more turns like %s",
        start + 1,
        end,
        turns(),
        period == 1
            ? "step " + start
            : "steps " + (start - period + 1) + (period == 2 ? " and " : " to ") + start);
  }
}
