package dev.lockstep.runner.internal;

import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.suite.internal.own.Options;
import dev.lockstep.suite.internal.own.OwnLock;
import dev.lockstep.suite.internal.own.OwnWorkload;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A lock or a workload of the user's, which has no spec of its own.
 *
 * @param name a source file, or a class
 * @param classPath folders and jars, written as for {@code java}; the working folder if it is null
 *     and there is no project
 * @param rounds how many calls each task makes, or 0 for each scenario's own number
 * @param whole whether an inner ReentrantLock runs as it is
 * @param polling the longest time-out that is only polling, or zero if none ever runs out; null for
 *     the default
 * @param allowed the properties that the user has waived
 */
public record OwnClass(
    String name,
    boolean isLock,
    @Nullable String classPath,
    int rounds,
    boolean starvation,
    boolean interrupts,
    boolean whole,
    @Nullable Duration polling,
    Set<String> allowed)
    implements Subject {
  private static final int MAX_ROUNDS = 9;

  /** Takes a number that the user has given. */
  public static int validRounds(int rounds) {
    if (rounds < 1 || rounds > MAX_ROUNDS) {
      throw new BadInputException("--rounds must be from 1 to " + MAX_ROUNDS + ", not " + rounds);
    }
    return rounds;
  }

  OwnClass withStarvation() {
    return new OwnClass(name, isLock, classPath, rounds, true, interrupts, whole, polling, allowed);
  }

  Options options() {
    Timeouts timeouts =
        polling == null
            ? Timeouts.DEFAULT
            : polling.isZero() ? Timeouts.NEVER : Timeouts.upTo(polling);
    return new Options(rounds, starvation, interrupts, whole, timeouts, allowed);
  }

  /** Returns the subject for a class that is on the checker's own class path, as in a test. */
  public Subject onClassPath() {
    return (session, control) ->
        List.of(
            isLock
                ? new OwnLock(name, List.of(), options(), control)
                : new OwnWorkload(name, List.of(), options()));
  }

  @Override
  public List<Primitive> load(Session session, Control control) {
    LockSource source =
        new LockSource(
            this, session.project.layout().isLockstep() ? List.of() : session.project.classPath());
    session.atEnd(source::close);
    return List.of(source.load(control, session.reporter));
  }
}
