package dev.lockstep.runner.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.jpf.internal.JpfEngine;
import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Lanes;
import dev.lockstep.refinement.internal.primitive.Job;
import dev.lockstep.refinement.internal.primitive.Jobs;
import dev.lockstep.refinement.internal.primitive.TlcJob;
import dev.lockstep.report.internal.Reporter;
import dev.lockstep.suite.internal.own.OwnCode;
import dev.lockstep.suite.internal.own.OwnLock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The work of {@code lockstep check}. Its methods return the exit code.
 *
 * @param only the scenarios and models to run; all if it is empty
 * @param onJpf whether Java PathFinder runs the bytecode
 * @param jpfHome its folder, if not the usual one
 */
public record Check(
    Size size,
    MemoryModel memory,
    List<String> only,
    Spread spread,
    boolean onJpf,
    @Nullable Path jpfHome) {
  public int run(Session session, Subject subject) {
    Engine engine = onJpf ? JpfEngine.of(JpfHome.find(jpfHome)) : Engine.EMBEDDED;
    Control control = session.start();
    List<Selection.Named> jobs = new ArrayList<>();
    List<Primitive> primitives = subject.load(session, control);
    for (Primitive primitive : primitives) {
      int tasks = size.tasksOf(primitive, memory);
      Jobs work =
          new Jobs(
              primitive,
              tasks,
              memory,
              primitive instanceof OwnCode ? Engine.EMBEDDED : engine,
              spread.distribution());
      List<Jobs.Part> parts = work.parts();
      if (onJpf && primitive instanceof OwnCode && !only.isEmpty()) {
        throw new BadInputException("JPF's second opinion is on the whole check; leave out --only");
      }
      if (parts.isEmpty()) {
        throw new BadInputException(primitive.name() + " has no scenario or model for this check");
      }
      (only.isEmpty()
              ? work.all().stream()
                  .map(job -> new Jobs.Part("", withOpinion(job, primitive, tasks)))
              : parts.stream())
          .forEach(part -> jobs.add(new Selection.Named(primitive.name(), part)));
    }
    // A ladder has its own lanes.
    return run(
        session.reporter,
        jobs,
        primitives.stream().noneMatch(Jobs.Climbing.class::isInstance),
        control);
  }

  private Job withOpinion(Job job, Primitive primitive, int tasks) {
    return onJpf && primitive instanceof OwnCode code
        ? new SecondOpinion(
            job,
            code,
            size.tasks() == null && code instanceof OwnLock ? SecondOpinion.FEW : tasks,
            JpfHome.find(jpfHome))
        : job;
  }

  /** Has TLC check a module. */
  public int run(Session session, OwnSpec spec) {
    if (spec.tools() != null && spread.isDistributed()) {
      throw new BadInputException("--tla-tools cannot go with --workers or --listen");
    }
    int tasks = Objects.requireNonNullElse(size.tasks(), 0);
    String name = spec.input().name();
    Job job = (control, done) -> done.accept(spec.check(tasks, spread.distribution(), control));
    return run(
        session.reporter,
        List.of(new Selection.Named(name, new Jobs.Part(name, job))),
        true,
        session.start());
  }

  /** TLC and the explorer run side by side where neither can need most of the memory. */
  private int run(
      Reporter reporter, List<Selection.Named> all, boolean mayOverlap, Control control) {
    List<Selection.Named> jobs =
        spread.share(only.isEmpty() ? all : new Selection(only).of(all, reporter));
    Lanes.run(
        jobs.stream()
            .map(each -> each.part().job())
            .map(job -> new Lanes.Job(job::run, job instanceof TlcJob))
            .toList(),
        mayOverlap && size.isSmall() && !onJpf && !spread.isDistributed(),
        control,
        new Lanes.Receiver() {
          @Override
          public boolean wants(int job) {
            return true;
          }

          @Override
          public void begin(int job) {
            reporter.begin(jobs.get(job).primitive());
          }

          @Override
          public void accept(int job, List<Finding> findings) {
            reporter.done(jobs.get(job).primitive(), findings);
          }
        });
    return reporter.finish();
  }
}
