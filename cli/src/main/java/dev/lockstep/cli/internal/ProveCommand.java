package dev.lockstep.cli.internal;

import dev.lockstep.proofs.internal.Prover;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.suite.internal.Specs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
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
      paramLabel = "PRIMITIVE|FILE.tla",
      description =
          "Whose theorems to prove, or a module of your own; all primitives if none is named.")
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
    Map<String, BiFunction<Control, Prover.Listener, List<Finding>>> proofs = proofs();
    Optional<ReportFolder> folder = Optional.ofNullable(smt).map(ReportFolder::new);
    try (Reporter reporter = new Reporter(console, options)) {
      Control control = new Control(options.timeout, reporter.progress());
      interruption.stops(control);
      proofs.forEach(
          (name, proof) -> {
            reporter.begin(name);
            reporter.done(
                name,
                proof.apply(
                    control,
                    (query, script) ->
                        folder.ifPresent(
                            into -> into.write(name + "-" + query + ".smt2", script))));
          });
      return reporter.finish();
    }
  }

  /** Returns the primitives and then the modules, by the names that their results go under. */
  private Map<String, BiFunction<Control, Prover.Listener, List<Finding>>> proofs() {
    Map<String, BiFunction<Control, Prover.Listener, List<Finding>>> proofs = new LinkedHashMap<>();
    List<String> files = names.stream().filter(ProveCommand::isFile).distinct().toList();
    List<String> others = names.stream().filter(name -> !isFile(name)).toList();
    if (files.isEmpty() || !others.isEmpty()) {
      for (Primitive primitive : catalogue.select(others)) {
        proofs.put(
            primitive.name(),
            (control, listener) -> Prover.run(Specs.home(), primitive.name(), control, listener));
      }
    }
    for (String file : files) {
      Path module = Path.of(file);
      if (!file.endsWith(".tla") || !Files.isRegularFile(module)) {
        throw new BadInputException(
            Files.exists(module) ? file + " is not a .tla file" : "no such module: " + file);
      }
      String name = module.getFileName().toString().replaceFirst("\\.tla$", "");
      if (proofs.put(name, (control, listener) -> Prover.run(module, control, listener)) != null) {
        throw new BadInputException("two proofs are called " + name + "; prove them one at a time");
      }
    }
    return proofs;
  }

  /** No primitive has a dot or a slash in its name. */
  private static boolean isFile(String name) {
    return name.contains(".") || name.contains("/");
  }
}
