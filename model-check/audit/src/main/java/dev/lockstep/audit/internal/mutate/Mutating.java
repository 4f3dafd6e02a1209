package dev.lockstep.audit.internal.mutate;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.report.internal.Reporter;
import dev.lockstep.runner.internal.OwnClass;
import dev.lockstep.runner.internal.Session;
import dev.lockstep.runner.internal.Size;
import dev.lockstep.runner.internal.Subject;
import java.util.List;
import java.util.Map;

/**
 * The work of {@code lockstep mutate}.
 *
 * @param count how many mutants to draw
 * @param matches see {@link Sample#matches}
 */
public record Mutating(int count, long seed, List<String> matches, Size size) {
  public Mutating {
    if (count < 1) {
      throw new BadInputException("--sample must be 1 or more, not " + count);
    }
  }

  /** Returns the exit code. */
  public int run(Session session, Subject subject) {
    Reporter reporter = session.reporter;
    reporter.showOnlyTrouble();
    Allowance allowance = new Allowance(reporter.progress());
    Control control = session.start(allowance);
    List<Primitive> primitives = subject.load(session, control);
    List<Primitive> all =
        subject instanceof OwnClass ? primitives : session.project.catalogue().all();
    Harmless harmless =
        subject instanceof OwnClass && session.project.layout().isLockstep()
            ? new Harmless(Map.of())
            : Harmless.recordedIn(session.project);
    List<Target> targets =
        primitives.stream().map(primitive -> Targets.of(primitive, all, size::tasksOf)).toList();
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
        new MutationReport(targets, sample, fates, harmless, reporter.outcome()));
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
