package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a search covered.
 *
 * @param subject the scenario or the TLA+ model
 * @param engine "tlc", or the name of an {@link Engine}
 * @param rounds how many calls each task makes, in words
 * @param standIns the classes that were replaced
 * @param reductions what was folded together or left out
 * @param notChecked what the subject may have, and this search leaves out
 * @param assumed what the result takes for granted
 */
public record Bounds(
    String subject,
    String engine,
    int tasks,
    Semantics semantics,
    String rounds,
    List<String> standIns,
    List<String> reductions,
    List<String> notChecked,
    List<String> assumed) {
  /** In place of a number of tasks. */
  public static final int ANY_NUMBER = 0;

  private static final String UNBOUNDED = "unbounded";

  /** Under sequential consistency, with no limit on rounds. */
  static Bounds of(
      String subject, String engine, int tasks, List<String> standIns, List<String> reductions) {
    return new Bounds(
        subject,
        engine,
        tasks,
        Semantics.DEFAULT,
        UNBOUNDED,
        standIns,
        reductions,
        List.of(),
        List.of());
  }

  public static Bounds ofProof(String subject, String engine, List<String> assumed) {
    return new Bounds(
        subject,
        engine,
        ANY_NUMBER,
        Semantics.DEFAULT,
        UNBOUNDED,
        List.of(),
        List.of(),
        List.of(),
        assumed);
  }

  static Bounds of(Definition scenario) {
    Semantics semantics = scenario.semantics;
    List<String> standIns =
        scenario.standIns.keySet().stream()
            .map(name -> name.substring(name.lastIndexOf('.') + 1))
            .toList();
    String rounds =
        semantics.rounds().isEmpty()
            ? UNBOUNDED
            : IntStream.range(0, scenario.tasks)
                .mapToObj(task -> String.valueOf(semantics.roundsOf(task)))
                .collect(Collectors.joining("+"));
    List<String> notChecked =
        semantics.isWeak()
            ? List.of("liveness", "algorithm spec", "load buffering")
            : scenario.checksProgress() ? List.of() : List.of("liveness");
    return new Bounds(
        scenario.name,
        scenario.engine.name(),
        scenario.tasks,
        semantics,
        rounds,
        standIns,
        scenario.reductions,
        Stream.concat(notChecked.stream(), scenario.notChecked.stream()).toList(),
        List.copyOf(scenario.assumed));
  }

  Bounds withRounds(String words) {
    return new Bounds(
        subject, engine, tasks, semantics, words, standIns, reductions, notChecked, assumed);
  }

  /** Adds what only the search can tell. */
  Bounds after(Space space) {
    List<String> used = new ArrayList<>(reductions);
    used.addAll(space.classes().simplifications());
    if (space.anyLabel(label -> label.has(StepLog.JOINED))) {
      used.add("early release of inner locks");
    }
    if (space.anyLabel(label -> label.has(StepLog.FORGOT))) {
      used.add("a limit of " + semantics.history() + " old writes to a field");
    }
    // A limit on rounds does nothing to a workload that never idles.
    boolean limited =
        !semantics.rounds().isEmpty() && space.anyLabel(label -> label.has(StepLog.CALL));
    boolean ends = space.someTaskFinished() && !limited;
    return new Bounds(
        subject,
        engine,
        tasks,
        semantics,
        ends ? "those of the workload" : rounds,
        standIns,
        used.stream().distinct().toList(),
        notChecked,
        Stream.concat(assumed.stream(), space.classes().assumptions().stream())
            .distinct()
            .toList());
  }
}
