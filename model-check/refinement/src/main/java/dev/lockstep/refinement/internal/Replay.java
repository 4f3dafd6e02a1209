package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Surroundings;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.search.Run;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.NarratedSpace;
import dev.lockstep.explorer.internal.state.Reducible;
import dev.lockstep.explorer.internal.state.Refuted;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import dev.lockstep.refinement.View;
import dev.lockstep.refinement.internal.property.BytecodeProperty;
import dev.lockstep.refinement.internal.property.KeptPromise;
import dev.lockstep.refinement.internal.property.NoHang;
import dev.lockstep.refinement.internal.property.Violation;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a schedule on an embedded machine that has seen no search, and judges that one run. */
public final class Replay {
  private final NarratedSpace machine;
  private final Subject subject;
  private final Watch watch;

  private Replay(Definition definition, Watch watch, Evaluators evaluators) {
    machine = definition.program().open();
    if (machine instanceof Reducible reducible) {
      // That changes no step. It lets a loop close whose count grows for ever.
      reducible.skips().turn(true, Set.of());
    }
    subject = new Subject(definition.on(Engine.EMBEDDED), machine, watch, evaluators);
    this.watch = watch;
  }

  /** Returns the trace of a violation that a search has found, once it has shown again. */
  static Trace confirm(Subject searched, Claim claim, Schedule schedule, Watch watch) {
    Replay replay = new Replay(searched.definition, watch, searched.evaluators);
    BytecodeProperty property = replay.property(claim.name());
    return replay
        .violation(schedule, property)
        .map(found -> replay.trace(property, replay.freshened(found, property)))
        .orElseThrow(() -> notReplayed(searched.space, claim));
  }

  private static RuntimeException notReplayed(Space searched, Claim claim) {
    Optional<Refuted> doubt = searched.doubt(claim.kind() == Kind.LIVENESS);
    return doubt.isPresent()
        ? doubt.get()
        : new LimitException(
            "a counterexample to "
                + claim.name()
                + " did not replay, which is a defect of Lockstep");
  }

  /**
   * Replays a saved trace. It is violated if the trace shows the same violation on today's code,
   * and otherwise inconclusive, as one run proves nothing. A violation that shows again stands,
   * however its steps are worded today.
   *
   * @throws TraceMismatchException if it does not show, and the code does not take the trace's
   *     steps
   */
  public static Finding saved(Definition scenario, Trace trace, Control control) {
    try {
      Finding finding = savedAsIs(scenario, trace, control);
      return finding.trace() != null
          ? finding
          : savedCoarsely(scenario, trace, control).orElse(finding);
    } catch (TraceMismatchException e) {
      return savedCoarsely(scenario, trace, control).orElseThrow(() -> e);
    }
  }

  /** Returns the violation, if it shows with the longer steps that a stored trace may have. */
  private static Optional<Finding> savedCoarsely(
      Definition scenario, Trace trace, Control control) {
    Definition coarse = new Definition(scenario);
    coarse.surround(Surroundings::withCoarseSteps);
    try {
      return Optional.of(savedAsIs(coarse, trace, control)).filter(found -> found.trace() != null);
    } catch (TraceMismatchException e) {
      return Optional.empty();
    }
  }

  private static Finding savedAsIs(Definition scenario, Trace trace, Control control) {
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
    Optional<Violation> violation =
        run.schedule().equals(schedule) ? property.find(run, control) : Optional.empty();
    if (violation.isEmpty()) {
      replay.requireFit(trace, run);
    }
    Bounds bounds =
        Bounds.ofOneRun(replay.subject, Bounds.ONE_TRACE, new UserCode(scenario.program()));
    return violation
        .map(found -> replay.trace(property, found))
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
    List<Trace.Step> today =
        steps(run, machine.narrator(vocabulary()), (step, line) -> false, List.of());
    for (int i = 0; i < trace.steps().size(); i++) {
      Trace.Step saved = trace.steps().get(i);
      String wanted =
          ModelValue.task(saved.task())
              + " has \""
              + essence(saved, Trace.Line::text)
              + "\" in the trace, but ";
      if (i >= run.edges()) {
        throw new TraceMismatchException(i, wanted + "cannot take that step");
      }
      if (!essence(today.get(i), Trace.Line::key).equals(essence(saved, Trace.Line::key))) {
        throw new TraceMismatchException(
            i, wanted + "does \"" + essence(today.get(i), Trace.Line::text) + "\"");
      }
    }
    if (run.schedule().loopStart() != trace.loopStart()) {
      throw new TraceMismatchException(trace.steps().size() - 1, "its loop does not close");
    }
  }

  private static String essence(Trace.Step step, Function<Trace.Line, String> words) {
    return step.lines().stream()
        .filter(line -> !line.plain())
        .map(words)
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

  /** Lets the tasks of a hang go on to where they wait, if it is then still a hang of that kind. */
  private Violation settled(Violation hang, BytecodeProperty property) {
    Schedule longer =
        Solo.settled(machine, hang.schedule(), Run.of(machine, hang.schedule()).last());
    return longer.equals(hang.schedule()) ? hang : violation(longer, property).orElse(hang);
  }

  private Trace trace(BytecodeProperty property, Violation found) {
    boolean hangs =
        property instanceof NoHang
            || (property instanceof KeptPromise && !Run.of(machine, found.schedule()).hasFailed());
    Violation violation = hangs ? settled(found, property) : found;
    Run run = Run.of(subject.space, violation.schedule());
    List<String> actions =
        subject
            .finestRefinement()
            .map(refinement -> refinement.actionsAlong(run, watch))
            .orElse(List.of());
    Narrator narrator = machine.narrator(vocabulary());
    List<Trace.Step> steps = steps(run, narrator, violation.plainAccesses(), actions);
    Waits waits = new Waits(machine, narrator, run, hangs);
    return new Trace(
        property.claim().name(),
        property.claim().words(),
        subject.definition.view.stateHeading(),
        state(run, 0),
        steps,
        violation.schedule().loopStart(),
        Stream.of(violation.ending(), waits.lines(), machineInWords())
            .flatMap(List::stream)
            .toList());
  }

  private List<String> machineInWords() {
    return Stream.ofNullable(subject.definition.machine())
        .map(each -> "The machine: " + each + ".")
        .toList();
  }

  private List<Trace.Step> steps(
      Run run,
      Narrator narrator,
      BiPredicate<Integer, Narrator.Line> plainAccesses,
      List<String> actions) {
    List<Supplier<List<Narrator.Line>>> told = new ArrayList<>();
    List<Label> labels = IntStream.range(0, run.edges()).mapToObj(run::label).toList();
    for (int i = 0; i < run.edges(); i++) {
      Schedule.Pick pick = run.pick(i);
      told.add(machine.narrate(run.state(i), pick.task(), pick.alternative(), narrator));
      narrator.moved(labels.get(i).renumbering()::apply);
    }
    List<Trace.Step> steps = new ArrayList<>();
    for (int i = 0; i < run.edges(); i++) {
      int index = i;
      Schedule.Pick pick = run.pick(i);
      List<Trace.Line> lines = shown(told.get(i).get(), line -> plainAccesses.test(index, line));
      // It speaks of the access that the step begins with.
      machine
          .staleness(labels.subList(0, i), labels.get(i), pick.alternative())
          .ifPresent(
              text ->
                  lines.add(
                      1,
                      new Trace.Line(
                          lines.get(0).source(), lines.get(0).call(), text, false, text)));
      steps.add(
          new Trace.Step(
              pick.task(),
              pick.alternative(),
              lines,
              state(run, run.target(i)),
              i < actions.size() ? actions.get(i) : ""));
    }
    return steps;
  }

  /** Plain accesses are shown where they matter, and in a step that has nothing else. */
  private static List<Trace.Line> shown(List<Narrator.Line> all, Predicate<Narrator.Line> matters) {
    List<Narrator.Line> shown =
        all.stream().filter(line -> !line.plain() || matters.test(line)).toList();
    return (shown.isEmpty() ? all : shown)
        .stream().map(Replay::line).distinct().collect(Collectors.toCollection(ArrayList::new));
  }

  private static Trace.Line line(Narrator.Line line) {
    return new Trace.Line(
        line.source().isEmpty() ? "" : line.source() + " " + line.method(),
        line.call(),
        line.text(),
        line.plain(),
        line.key());
  }

  private Vocabulary vocabulary() {
    return new ViewVocabulary(subject.definition.view);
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
