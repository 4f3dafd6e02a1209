package dev.lockstep.cli.internal;

import dev.lockstep.cli.internal.mutate.Allowance;
import dev.lockstep.cli.internal.mutate.Campaign;
import dev.lockstep.cli.internal.mutate.Fate;
import dev.lockstep.cli.internal.mutate.Harmless;
import dev.lockstep.cli.internal.mutate.Mutant;
import dev.lockstep.cli.internal.mutate.Sample;
import dev.lockstep.cli.internal.mutate.Target;
import dev.lockstep.cli.internal.mutate.Targets;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mutate",
    description = "Make small faults in the library's bytecode, and count those that are caught.")
final class MutateCommand implements Callable<Integer> {
  private final Catalogue catalogue;
  private final Console console;
  private final Interruption interruption;

  @Parameters(paramLabel = "PRIMITIVE", description = "What to mutate; all if none is named.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "How many mutants to draw in all: 24 by default.")
  int count = 24;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides which are drawn: 1 by default.")
  long seed = 1;

  @Option(
      names = "--match",
      paramLabel = "TEXT",
      description =
          "Draw only mutants with this in their name, or at this FILE.java:LINE. It may be repeated.")
  List<String> matches = new ArrayList<>();

  @Mixin SizeOptions size = new SizeOptions();

  @Mixin ReductionOption reduction = new ReductionOption();

  @Mixin SharedOptions options = new SharedOptions();

  MutateCommand(Catalogue catalogue, Console console, Interruption interruption) {
    this.catalogue = catalogue;
    this.console = console;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    List<Primitive> primitives = catalogue.select(names);
    size.validate();
    if (count < 1) {
      throw new BadInputException("--sample must be 1 or more, not " + count);
    }
    try (Reporter reporter = new Reporter(console, options)) {
      reporter.showOnlyTrouble();
      Allowance allowance = new Allowance(reporter.progress());
      Control control = new Control(options.timeout, allowance, reduction.reductions());
      interruption.stops(control);
      List<Target> targets =
          primitives.stream()
              .map(primitive -> Targets.of(primitive, catalogue.all(), size::tasksOf))
              .toList();
      for (String match : matches) {
        if (Sample.draw(targets, List.of(match), 1, seed).drawn().isEmpty()) {
          throw new BadInputException("no mutant matches '" + match + "'");
        }
      }
      Sample sample = Sample.draw(targets, matches, count, seed);
      if (sample.drawn().isEmpty()) {
        throw new BadInputException("there is no code to mutate");
      }
      List<Fate> fates =
          new Campaign(targets, control, allowance, new Progress(reporter, sample.drawn()))
              .run(sample.drawn());
      return reporter.finish(
          new MutationReport(targets, sample, fates, Harmless.recorded(), reporter.outcome()));
    }
  }

  private record Progress(Reporter reporter, List<Mutant> drawn) implements Campaign.Listener {
    @Override
    public void begin(Mutant mutant) {
      reporter.begin("mutant " + (drawn.indexOf(mutant) + 1) + " of " + drawn.size() + ",");
    }

    @Override
    public void checkedAsItIs(String target, List<Finding> findings) {
      reporter.done(target, findings);
    }

    @Override
    public void done(Fate fate) {
      reporter.say(MutationReport.line(fate));
    }
  }
}
