package dev.lockstep.cli.internal;

import dev.lockstep.proofs.internal.Prover;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.suite.internal.Primitive;
import dev.lockstep.suite.internal.Specs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "prove",
    description = "Prove the specs' central safety theorems for any number of tasks, with Z3.")
final class ProveCommand implements Callable<Integer> {
  private final Catalogue catalogue;
  private final Console console;
  private final Interruption interruption;

  @Parameters(
      paramLabel = "PRIMITIVE",
      description = "Whose theorems to prove; all if none is named.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--smt",
      paramLabel = "DIR",
      description = "Also write the obligations into DIR, as SMT-LIB.")
  @Nullable Path smt;

  @Mixin SharedOptions options = new SharedOptions();

  ProveCommand(Catalogue catalogue, Console console, Interruption interruption) {
    this.catalogue = catalogue;
    this.console = console;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    List<Primitive> primitives = catalogue.select(names);
    Optional<ReportFolder> folder = Optional.ofNullable(smt).map(ReportFolder::new);
    try (Reporter reporter = new Reporter(console, options)) {
      Control control = new Control(options.timeout, reporter.progress());
      interruption.stops(control);
      for (Primitive primitive : primitives) {
        String name = primitive.name();
        reporter.begin(name);
        reporter.done(
            name,
            Prover.run(
                Specs.home(),
                name,
                control,
                (query, script) ->
                    folder.ifPresent(into -> into.write(name + "-" + query + ".smt2", script))));
      }
      return reporter.finish();
    }
  }
}
