package dev.lockstep.cli.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Barriers;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.Primitive;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "barriers",
    description =
        "Weaken each ordered access and fence in turn, and say what breaks under weak memory.")
final class BarriersCommand implements Callable<Integer> {
  private final Catalogue catalogue;
  private final Console console;
  private final Interruption interruption;

  @Parameters(paramLabel = "PRIMITIVE", description = "Whose orderings to weaken.")
  String name = "";

  @Mixin SizeOptions size = new SizeOptions();

  @Mixin ReductionOption reduction = new ReductionOption();

  @Mixin SharedOptions options = new SharedOptions();

  BarriersCommand(Catalogue catalogue, Console console, Interruption interruption) {
    this.catalogue = catalogue;
    this.console = console;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    Primitive primitive = catalogue.named(name);
    size.validate();
    try (Reporter reporter = new Reporter(console, options)) {
      Control control = new Control(options.timeout, reporter.progress(), reduction.reductions());
      interruption.stops(control);
      reporter.begin(primitive.name());
      Barriers barriers = new Barriers(primitive.orderedClasses(), control);
      for (Scenario scenario : primitive.weakScenarios(size.tasksOf(primitive, MemoryModel.WEAK))) {
        reporter.done(primitive.name(), barriers.add(scenario));
      }
      return reporter.outcome() == Outcome.HOLDS
          ? reporter.finish(new BarrierReport(primitive.name(), barriers.weakenEach()))
          : reporter.finish();
    }
  }
}
