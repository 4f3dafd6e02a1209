package dev.lockstep.runner.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Build;
import dev.lockstep.project.internal.Catalogue;
import dev.lockstep.project.internal.Tree;
import dev.lockstep.project.internal.change.Change;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Platforms;
import dev.lockstep.refinement.internal.Replay;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.report.internal.TraceFile;
import dev.lockstep.suite.internal.own.OwnLock;
import dev.lockstep.tla.internal.SpecInput;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The work of {@code lockstep replay}. Its methods return the exit code. */
public final class Replaying {
  private final Session session;
  private final TraceFile saved;

  /** Reads the trace. */
  public Replaying(Session session, Path file) {
    this.session = session;
    saved = TraceFile.read(file);
  }

  public int onSpec(OwnSpec spec) {
    session.reporter.done(
        saved.primitive(), List.of(spec.replay(saved.tasks(), saved.trace(), session.start())));
    return session.reporter.finish();
  }

  public int on(OwnClass own) {
    OwnClass needed = saved.subject().equals("starvation") ? own.withStarvation() : own;
    return on(needed.load(session, new Control()).get(0));
  }

  public int onProject() {
    return on(session.project.catalogue().named(saved.primitive()));
  }

  /** Replays on a scratch copy with this change. */
  public int onPatched(Path patch) {
    Tree patched = Change.ofPatch(session.project, patch).after();
    session.reporter.quoteFrom(patched);
    try (Build build = new Build(session.project, patched)) {
      return on(new Catalogue(build.primitives()).named(saved.primitive()));
    }
  }

  private int on(Primitive primitive) {
    session.reporter.done(primitive.name(), List.of(replay(primitive, saved, session.start())));
    return session.reporter.finish();
  }

  private static List<Scenario> scenarios(Primitive primitive, int tasks, MemoryModel memory) {
    Stream<Scenario> checked =
        memory == MemoryModel.WEAK
            ? primitive.weakScenarios(tasks).stream()
            : Stream.concat(
                primitive.scenarios(tasks).stream(), primitive.extraScenarios(tasks).stream());
    return Stream.concat(checked, primitive.retiredScenarios(tasks, memory).stream()).toList();
  }

  private static Finding replay(Primitive primitive, TraceFile saved, Control control) {
    // A lock of one's own has its scenario for two tasks only among those for more.
    int size =
        primitive instanceof OwnLock
            ? Math.max(saved.tasks(), Profile.QUICK.tasks)
            : saved.tasks() - saved.threads();
    Optional<Finding> finding =
        saved.engine().equals("tlc")
            ? primitive.models().stream()
                .map(SpecModel::module)
                .filter(module -> module.endsWith(saved.subject() + ".tla"))
                .findFirst()
                .map(module -> SpecCheck.replay(SpecInput.of(module), saved.tasks(), saved.trace()))
            : Platforms.named(scenarios(primitive, size, saved.memory()), saved.subject())
                // A larger profile may have scenarios with this few tasks.
                .or(
                    () ->
                        primitive instanceof OwnLock
                            ? Optional.empty()
                            : Platforms.named(
                                scenarios(primitive, Profile.DEEP.tasks, saved.memory()),
                                saved.subject()))
                .map(
                    scenario -> {
                      scenario.tasks = saved.tasks();
                      scenario.surround(it -> it.with(it.threads().withSpare(saved.threads())));
                      return Replay.saved(scenario.with(saved.weakening()), saved.trace(), control);
                    });
    return finding.orElseThrow(
        () ->
            new BadInputException(
                primitive.name() + " has no scenario or model called '" + saved.subject() + "'"));
  }
}
