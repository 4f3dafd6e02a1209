package dev.lockstep.cli.internal;

import dev.lockstep.cli.internal.audit.Build;
import dev.lockstep.cli.internal.audit.Change;
import dev.lockstep.cli.internal.audit.Tree;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Replay;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.suite.internal.Primitive;
import dev.lockstep.suite.internal.SpecModel;
import dev.lockstep.suite.internal.Specs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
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

  @Mixin SharedOptions options = new SharedOptions();

  ReplayCommand(Catalogue catalogue, Console console, Interruption interruption) {
    this.catalogue = catalogue;
    this.console = console;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    TraceFile saved = TraceFile.read(file);
    try (Reporter reporter = new Reporter(console, options)) {
      if (patch == null) {
        return replay(catalogue, saved, reporter);
      }
      Tree patched = Change.ofPatch(Specs.home(), patch).after();
      reporter.quoteFrom(patched);
      try (Build build = new Build(patched)) {
        return replay(new Catalogue(build.primitives()), saved, reporter);
      }
    }
  }

  private int replay(Catalogue primitives, TraceFile saved, Reporter reporter) {
    Primitive primitive = primitives.named(saved.primitive());
    Control control = new Control(options.timeout, reporter.progress());
    interruption.stops(control);
    reporter.done(primitive.name(), List.of(replay(primitive, saved, control)));
    return reporter.finish();
  }

  private static Finding replay(Primitive primitive, TraceFile saved, Control control) {
    Optional<Finding> finding =
        saved.engine().equals("tlc")
            ? primitive.models().stream()
                .map(SpecModel::module)
                .filter(module -> module.endsWith(saved.subject() + ".tla"))
                .findFirst()
                .map(module -> SpecCheck.replay(module, saved.tasks(), saved.trace()))
            : Primitive.named(
                    saved.memory() == MemoryModel.WEAK
                        ? primitive.weakScenarios(saved.tasks())
                        : primitive.scenarios(saved.tasks()),
                    saved.subject())
                .map(
                    scenario ->
                        Replay.saved(
                            Definitions.of(scenario.tasks(saved.tasks())).with(saved.weakening()),
                            saved.trace(),
                            control));
    return finding.orElseThrow(
        () ->
            new BadInputException(
                primitive.name() + " has no scenario or model called '" + saved.subject() + "'"));
  }
}
