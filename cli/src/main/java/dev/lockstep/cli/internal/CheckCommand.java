package dev.lockstep.cli.internal;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.suite.internal.Primitive;
import dev.lockstep.suite.internal.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Check the specs with TLC, and the library's bytecode against the specs.")
final class CheckCommand implements Callable<Integer> {
  enum Engine {
    EMBEDDED,
    JPF
  }

  enum Memory {
    SC,
    WEAK
  }

  private final Catalogue catalogue;
  private final Console console;
  private final Interruption interruption;

  @Parameters(paramLabel = "PRIMITIVE", description = "What to check; all if none is named.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--profile",
      paramLabel = "quick|deep",
      description = "quick (the default) has 3 tasks, deep has 4.")
  Profile profile = Profile.QUICK;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "The number of tasks, in place of the profile's.")
  @Nullable Integer tasks;

  @Option(names = "--engine", paramLabel = "embedded", description = "What runs the bytecode.")
  Engine engine = Engine.EMBEDDED;

  @Option(
      names = "--memory",
      paramLabel = "sc",
      description = "The memory model: sequential consistency.")
  Memory memory = Memory.SC;

  @Mixin SharedOptions options = new SharedOptions();

  CheckCommand(Catalogue catalogue, Console console, Interruption interruption) {
    this.catalogue = catalogue;
    this.console = console;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    List<Primitive> primitives = catalogue.select(names);
    int count = tasks != null ? tasks : profile.tasks;
    if (count < 1 || count > Program.MAX_TASKS) {
      throw new BadInputException(
          "--tasks must be from 1 to " + Program.MAX_TASKS + ", not " + count);
    }
    if (engine != Engine.EMBEDDED) {
      throw new BadInputException("this version has no JPF engine; use --engine embedded");
    }
    if (memory != Memory.SC) {
      throw new BadInputException("this version has no weak memory model; use --memory sc");
    }
    try (Reporter reporter = new Reporter(console, options)) {
      Control control = new Control(options.timeout, reporter.progress());
      interruption.stops(control);
      for (Primitive primitive : primitives) {
        reporter.progress().setPrimitive(primitive.name());
        primitive.check(count, control, findings -> reporter.add(primitive.name(), findings));
      }
      return reporter.finish();
    }
  }
}
