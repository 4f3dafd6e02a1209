package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.search.Run;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.NarratedSpace;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import dev.lockstep.refinement.View;
import dev.lockstep.refinement.internal.property.BytecodeProperty;
import dev.lockstep.refinement.internal.property.Violation;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a schedule on an embedded machine that has seen no search, and judges that one run. */
public final class Replay {
  private final NarratedSpace machine;
  private final Subject subject;
  private final Watch watch;

  private Replay(Definition definition, Watch watch, Evaluators evaluators) {
    machine = definition.program().open();
    subject = new Subject(definition.on(Engine.EMBEDDED), machine, watch, evaluators);
    this.watch = watch;
  }

  /** Returns the trace of a violation that a search has found, once it has shown again. */
  static Trace confirm(Subject searched, Claim claim, Schedule schedule, Watch watch) {
    Replay replay = new Replay(searched.definition, watch, searched.evaluators);
    BytecodeProperty property = replay.property(claim.name());
    return replay
        .violation(schedule, property)
        .map(found -> replay.trace(claim, replay.freshened(found, property)))
        .orElseThrow(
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
  public static Finding saved(Definition scenario, Trace trace, Control control) {
    long start = System.nanoTime();
    Replay replay = new Replay(scenario, control, new Evaluators());
    BytecodeProperty property = replay.property(trace.property());
    Schedule schedule =
        new Schedule(
            trace.steps().stream()
                .map(step -> new Schedule.Pick(step.task(), step.alternative()))
                .toList(),
            trace.loopStart());
    Run run = Run.of(replay.subject.space, schedule);
    replay.requireFit(trace, run);
    Bounds bounds =
        Bounds.ofOneRun(replay.subject, Bounds.ONE_TRACE, new UserCode(scenario.program()));
    return property
        .find(run, control)
        .map(violation -> replay.trace(property.claim(), violation))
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
      String actual = essence(step(run, i, line -> false, ""));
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

  private Optional<Violation> violation(Schedule schedule, BytecodeProperty property) {
    Run run = Run.of(machine, schedule);
    return run.schedule().equals(schedule) ? property.find(run, watch) : Optional.empty();
  }

  /** Lets each step see the latest write, unless the violation needs an old one. */
  private Violation freshened(Violation first, BytecodeProperty property) {
    Violation best = first;
    for (int i = 0; i < best.schedule().steps().size(); i++) {
      List<Schedule.Pick> steps = new ArrayList<>(best.schedule().steps());
      Schedule.Pick fresh =
          new Schedule.Pick(steps.get(i).task(), machine.freshened(steps.get(i).alternative()));
      if (!steps.set(i, fresh).equals(fresh)) {
        best = violation(new Schedule(steps, best.schedule().loopStart()), property).orElse(best);
      }
    }
    return best;
  }

  private Trace trace(Claim claim, Violation violation) {
    Run run = Run.of(subject.space, violation.schedule());
    List<String> actions =
        subject
            .finestRefinement()
            .map(refinement -> refinement.actionsAlong(run, watch))
            .orElse(List.of());
    List<Trace.Step> steps =
        IntStream.range(0, run.edges())
            .mapToObj(
                i ->
                    step(
                        run,
                        i,
                        line -> violation.plainAccesses().test(i, line),
                        i < actions.size() ? actions.get(i) : ""))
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

  private Trace.Step step(
      Run run, int index, Predicate<Narrator.Line> plainAccesses, String action) {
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
        new ArrayList<>(
            (shown.isEmpty() ? all : shown).stream().distinct().map(Replay::line).toList());
    // It speaks of the access that the step begins with.
    machine
        .staleness(
            IntStream.range(0, index).mapToObj(run::label).toList(),
            run.label(index),
            pick.alternative())
        .ifPresent(text -> lines.add(1, new Trace.Line(lines.get(0).source(), text, false)));
    return new Trace.Step(
        pick.task(), pick.alternative(), lines, state(run, run.target(index)), action);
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
