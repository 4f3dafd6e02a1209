package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.search.Run;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.View;
import dev.lockstep.refinement.internal.property.BytecodeProperty;
import dev.lockstep.refinement.internal.property.Violation;
import dev.lockstep.tla.ModelValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a schedule on an embedded machine that has seen no search, and judges that one run. */
public final class Replay {
  private final StateSpace machine;
  private final Subject subject;
  private final Watch watch;

  private Replay(Definition definition, Watch watch, Evaluators evaluators) {
    machine = new StateSpace(definition.program());
    subject = new Subject(definition.on(Engine.EMBEDDED), machine, watch, evaluators);
    this.watch = watch;
  }

  /** Returns the trace of a violation that a search has found, once it has shown again. */
  static Trace confirm(Subject searched, Claim claim, Schedule schedule, Watch watch) {
    Replay replay = new Replay(searched.definition, watch, searched.evaluators);
    Run run = Run.of(replay.subject.space, schedule);
    Optional<Trace> trace =
        run.schedule().equals(schedule)
            ? replay.judge(run, replay.property(claim.name()))
            : Optional.empty();
    return trace.orElseThrow(
        () ->
            new LimitException(
                "a counterexample to "
                    + claim.name()
                    + " did not replay, which is a defect of Lockstep"));
  }

  /**
   * Replays a saved trace. It is violated if the trace shows the same violation on today's code,
   * and otherwise inconclusive, as one run proves nothing.
   *
   * @throws TraceMismatchException if the code does not take the trace's steps
   */
  public static Finding saved(Scenario scenario, Trace trace, Control control) {
    long start = System.nanoTime();
    Replay replay = new Replay(Definitions.of(scenario), control, new Evaluators());
    BytecodeProperty property = replay.property(trace.property());
    Schedule schedule =
        new Schedule(
            trace.steps().stream()
                .map(step -> new Schedule.Pick(step.task(), step.alternative()))
                .toList(),
            trace.loopStart());
    Run run = Run.of(replay.subject.space, schedule);
    replay.requireFit(trace, run);
    Bounds bounds = Subject.bounds(replay.subject.definition, "those of one trace");
    return replay
        .judge(run, property)
        .map(
            again ->
                Finding.violated(
                    property.claim(), bounds, run.nodes(), System.nanoTime() - start, again))
        .orElseGet(
            () ->
                Finding.inconclusive(
                    property.claim(),
                    bounds,
                    run.nodes(),
                    System.nanoTime() - start,
                    "the trace fits the code, but does not violate the property"));
  }

  private BytecodeProperty property(String name) {
    return subject.properties.stream()
        .filter(property -> property.claim().name().equals(name))
        .findFirst()
        .orElseThrow(() -> new TraceMismatchException("the scenario has no property " + name));
  }

  /** Compares what the steps do, and not where: a trace outlives a change of line numbers. */
  private void requireFit(Trace trace, Run run) {
    for (int i = 0; i < trace.steps().size(); i++) {
      Trace.Step saved = trace.steps().get(i);
      String wanted =
          ModelValue.task(saved.task()) + " has \"" + essence(saved) + "\" in the trace, but ";
      if (i >= run.edges()) {
        throw new TraceMismatchException(i, wanted + "cannot take that step");
      }
      String actual = essence(step(run, i, line -> false));
      if (!actual.equals(essence(saved))) {
        throw new TraceMismatchException(i, wanted + "does \"" + actual + "\"");
      }
    }
    if (run.schedule().loopStart() != trace.loopStart()) {
      throw new TraceMismatchException(trace.steps().size() - 1, "its loop does not close");
    }
  }

  private static String essence(Trace.Step step) {
    return step.lines().stream()
        .filter(line -> !line.plain())
        .map(Trace.Line::text)
        .collect(Collectors.joining(", "));
  }

  private Optional<Trace> judge(Run run, BytecodeProperty property) {
    return property.find(run, watch).map(violation -> trace(property.claim(), violation));
  }

  private Trace trace(Claim claim, Violation violation) {
    Run run = Run.of(subject.space, violation.schedule());
    List<Trace.Step> steps =
        IntStream.range(0, run.edges())
            .mapToObj(i -> step(run, i, line -> violation.plainAccesses().test(i, line)))
            .toList();
    return new Trace(
        claim.name(),
        claim.words(),
        subject.definition.view.stateHeading(),
        state(run, 0),
        steps,
        violation.schedule().loopStart(),
        violation.ending());
  }

  private Trace.Step step(Run run, int index, Predicate<Narrator.Line> plainAccesses) {
    Schedule.Pick pick = run.pick(index, index);
    List<Narrator.Line> all =
        machine.narrate(
            run.state(index),
            pick.task(),
            pick.alternative(),
            new ViewVocabulary(subject.definition.view));
    List<Narrator.Line> shown =
        all.stream().filter(line -> !line.plain() || plainAccesses.test(line)).toList();
    List<Trace.Line> lines =
        (shown.isEmpty() ? all : shown).stream().distinct().map(Replay::line).toList();
    return new Trace.Step(pick.task(), pick.alternative(), lines, state(run, run.target(index)));
  }

  private static Trace.Line line(Narrator.Line line) {
    return new Trace.Line(
        line.source().isEmpty() ? "" : line.source() + " " + line.method(),
        line.text(),
        line.plain());
  }

  private String state(Run run, int node) {
    return subject.definition.view.state(subject.space.snapshot(run.state(node)));
  }

  private record ViewVocabulary(View view) implements Vocabulary {
    @Override
    public Optional<String> nameOf(Snapshot heap, HeapObject object) {
      return view.nameOf(heap, object);
    }

    @Override
    public Optional<String> decode(String field, long value) {
      return view.decode(field, value);
    }
  }
}
