package dev.lockstep.cli.internal;

import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.jpf.internal.JpfEngine;
import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.suite.internal.Primitive;
import dev.lockstep.suite.internal.Profile;
import java.nio.file.Path;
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
  enum EngineName {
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

  @Option(
      names = "--engine",
      paramLabel = "embedded|jpf",
      description = "What runs the bytecode. Java PathFinder checks no liveness.")
  EngineName engineName = EngineName.EMBEDDED;

  @Option(
      names = "--jpf-home",
      paramLabel = "DIR",
      description = "A build of jpf-core, in place of JPF_HOME or ~/.jpf/site.properties.")
  @Nullable Path jpfHome;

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
    if (jpfHome != null && engineName != EngineName.JPF) {
      throw new BadInputException("--jpf-home needs --engine jpf");
    }
    if (memory != Memory.SC) {
      throw new BadInputException("this version has no weak memory model; use --memory sc");
    }
    Engine engine =
        engineName == EngineName.JPF ? JpfEngine.of(JpfHome.find(jpfHome)) : Engine.EMBEDDED;
    try (Reporter reporter = new Reporter(console, options)) {
      Control control = new Control(options.timeout, reporter.progress());
      interruption.stops(control);
      for (Primitive primitive : primitives) {
        reporter.progress().setPrimitive(primitive.name());
        primitive.check(
            count, engine, control, findings -> reporter.add(primitive.name(), findings));
      }
      return reporter.finish();
    }
  }
}
