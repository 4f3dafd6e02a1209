package dev.lockstep.cli.internal;

import dev.lockstep.cli.internal.audit.Build;
import dev.lockstep.cli.internal.audit.Change;
import dev.lockstep.cli.internal.audit.Tree;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Platforms;
import dev.lockstep.refinement.internal.Replay;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.own.OwnLock;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Run a saved counterexample again, on today's code or spec.")
final class ReplayCommand implements Callable<Integer> {
  private final Catalogue catalogue;
  private final Console console;
  private final Interruption interruption;

  @Parameters(paramLabel = "TRACE", description = "A trace file that --report has written.")
  Path file = Path.of("");

  @Option(
      names = "--patch",
      paramLabel = "PATCH",
      description = "Replay on a scratch copy with this change, as for a trace of an audit.")
  @Nullable Path patch;

  @Option(
      names = "--spec",
      paramLabel = "FILE.tla",
      description = "The module, for a trace of check --spec.")
  @Nullable Path spec;

  @Mixin LockOptions lock = new LockOptions();
  @Mixin SharedOptions options = new SharedOptions();

  ReplayCommand(Catalogue catalogue, Console console, Interruption interruption) {
    this.catalogue = catalogue;
    this.console = console;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    TraceFile saved = TraceFile.read(file);
    try (Reporter reporter = new Reporter(console, options);
        LockSource source = lock.open()) {
      if (spec != null) {
        reporter.done(
            saved.primitive(), List.of(SpecCheck.replay(spec, saved.tasks(), saved.trace())));
        return reporter.finish();
      }
      if (lock.isGiven()) {
        lock.starvation |= saved.subject().equals("starvation");
        return replay(source.load(new Control(), reporter), saved, reporter);
      }
      if (patch == null) {
        return replay(catalogue.named(saved.primitive()), saved, reporter);
      }
      Tree patched = Change.ofPatch(Specs.home(), patch).after();
      reporter.quoteFrom(patched);
      try (Build build = new Build(patched)) {
        return replay(new Catalogue(build.primitives()).named(saved.primitive()), saved, reporter);
      }
    }
  }

  private int replay(Primitive primitive, TraceFile saved, Reporter reporter) {
    Control control = new Control(options.timeout, reporter.progress());
    interruption.stops(control);
    reporter.done(primitive.name(), List.of(replay(primitive, saved, control)));
    return reporter.finish();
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
        primitive instanceof OwnLock ? Math.max(saved.tasks(), Profile.QUICK.tasks) : saved.tasks();
    Optional<Finding> finding =
        saved.engine().equals("tlc")
            ? primitive.models().stream()
                .map(SpecModel::module)
                .filter(module -> module.endsWith(saved.subject() + ".tla"))
                .findFirst()
                .map(module -> SpecCheck.replay(module, saved.tasks(), saved.trace()))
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
                      return Replay.saved(scenario.with(saved.weakening()), saved.trace(), control);
                    });
    return finding.orElseThrow(
        () ->
            new BadInputException(
                primitive.name() + " has no scenario or model called '" + saved.subject() + "'"));
  }
}
