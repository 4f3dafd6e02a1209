package dev.lockstep.cli.internal;

import dev.lockstep.refinement.internal.primitive.Job;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.jpf.internal.JpfEngine;
import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Lanes;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.primitive.TlcJob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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

  private final Catalogue catalogue;
  private final Console console;
  private final Interruption interruption;

  @Parameters(paramLabel = "PRIMITIVE", description = "What to check; all if none is named.")
  List<String> names = new ArrayList<>();

  @Mixin SizeOptions size = new SizeOptions();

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
      paramLabel = "sc|weak",
      description =
          "The memory model. weak checks the bytecode alone: its contract, races and hangs.")
  MemoryModel memory = MemoryModel.SC;

  @Option(
      names = "--spec",
      paramLabel = "FILE.tla",
      description =
          "In place of a primitive: have TLC check your module, with the .cfg of the same name.")
  @Nullable Path spec;

  @Mixin OnlyOption only = new OnlyOption();
  @Mixin LockOptions lock = new LockOptions();
  @Mixin SpreadOptions spread = new SpreadOptions();
  @Mixin ReductionOption reduction = new ReductionOption();

  @Mixin SharedOptions options = new SharedOptions();

  CheckCommand(Catalogue catalogue, Console console, Interruption interruption) {
    this.catalogue = catalogue;
    this.console = console;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    List<Primitive> primitives = catalogue.select(names);
    size.validate();
    if (jpfHome != null && engineName != EngineName.JPF) {
      throw new BadInputException("--jpf-home needs --engine jpf");
    }
    if (memory == MemoryModel.WEAK && engineName == EngineName.JPF) {
      throw new BadInputException(
          "JPF has no weak memory model; leave out --engine jpf or --memory weak");
    }
    if (Stream.of(!names.isEmpty(), lock.isGiven(), spec != null).filter(given -> given).count()
        > 1) {
      throw new BadInputException("check takes primitives, or --lock, or --workload, or --spec");
    }
    if ((lock.isGiven() || spec != null) && engineName == EngineName.JPF) {
      throw new BadInputException("--engine jpf checks only the primitives");
    }
    if (memory == MemoryModel.WEAK
        && (spec != null || lock.starvation || spread.distribution().isPresent())) {
      throw new BadInputException("--memory weak runs neither TLC nor a check of starvation");
    }
    Engine engine =
        engineName == EngineName.JPF ? JpfEngine.of(JpfHome.find(jpfHome)) : Engine.EMBEDDED;
    try (Reporter reporter = new Reporter(console, options);
        LockSource source = lock.open()) {
      Control control = new Control(options.timeout, reporter.progress(), reduction.reductions());
      interruption.stops(control);
      List<Map.Entry<String, Job>> jobs =
          spec != null
              ? jobsOf(spec, reporter)
              : jobsOf(
                  lock.isGiven() ? List.of(source.load(control, reporter)) : primitives,
                  engine,
                  reporter);
      run(spread.share(jobs), control, reporter);
      return reporter.finish();
    }
  }

  /** TLC and the explorer run side by side where neither can need most of the memory. */
  private void run(
      List<Map.Entry<String, Job>> jobs, Control control, Reporter reporter) {
    Lanes.run(
        jobs.stream()
            .map(Map.Entry::getValue)
            .map(job -> new Lanes.Job(job::run, job instanceof TlcJob))
            .toList(),
        size.isSmall()
            && !lock.isGiven()
            && engineName == EngineName.EMBEDDED
            && spread.distribution().isEmpty(),
        control,
        new Lanes.Receiver() {
          @Override
          public boolean wants(int job) {
            return true;
          }

          @Override
          public void begin(int job) {
            reporter.begin(jobs.get(job).getKey());
          }

          @Override
          public void accept(int job, List<Finding> findings) {
            reporter.done(jobs.get(job).getKey(), findings);
          }
        });
  }

  private List<Map.Entry<String, Job>> jobsOf(Path module, Reporter reporter) {
    Map.Entry<String, Job> job = SpecJob.of(module, size.tasks, spread.distribution());
    return only.isGiven()
        ? only.select(
            List.of(new OnlyOption.Part(job.getKey(), job.getKey(), job.getValue())), reporter)
        : List.of(job);
  }

  private List<Map.Entry<String, Job>> jobsOf(
      List<Primitive> primitives, Engine engine, Reporter reporter) {
    List<Map.Entry<String, Job>> jobs = new ArrayList<>();
    List<OnlyOption.Part> parts = new ArrayList<>();
    for (Primitive primitive : primitives) {
      int tasks = size.tasksOf(primitive, memory);
      if (only.isGiven()) {
        parts.addAll(OnlyOption.partsOf(primitive, tasks, memory, engine, spread.distribution()));
      } else {
        primitive
            .jobs(tasks, memory, engine, spread.distribution())
            .forEach(job -> jobs.add(Map.entry(primitive.name(), job)));
      }
    }
    return only.isGiven() ? only.select(parts, reporter) : jobs;
  }
}
