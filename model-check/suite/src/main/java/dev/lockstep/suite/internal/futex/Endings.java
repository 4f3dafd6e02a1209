package dev.lockstep.suite.internal.futex;

import static dev.lockstep.suite.internal.Misuse.require;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lockstep.explorer.Events;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Futex;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * t1 makes any call of {@link Futex} that waits, on the real scheduler, and the result has to say
 * why it ended. t2 holds the PI futex, and may or may not come to serve t1.
 */
@SuppressWarnings("EnumOrdinal") // A choice is a number.
final class Endings implements Workload {
  private static final String HONOURS_TIME = "TimeIsHonoured";
  private static final String TIMED = "timed";
  private static final String INTERRUPTED = "interrupted";
  private static final long CENTURY = TimeUnit.DAYS.toSeconds(36_500);

  /** In place of a number of seconds. */
  private static final long UNTIMED = -1;

  private enum Call {
    WAIT,
    WAIT_BITSET,
    LOCK_PI,
    WAIT_REQUEUE_PI
  }

  /** What may end the wait, besides t2. */
  private enum Way {
    NO_TIME(0, false),
    TIME_OUT(2, false),
    INTERRUPT_IN_TIME(CENTURY, true),
    INTERRUPT(UNTIMED, true),
    NOTHING(UNTIMED, false);

    final long seconds;
    final boolean interrupted;

    Way(long seconds, boolean interrupted) {
      this.seconds = seconds;
      this.interrupted = interrupted;
    }
  }

  private final Futex futex = new Futex();
  private final Futex lock = new Futex();
  @Unwatched private @Nullable Call call;
  @Unwatched private boolean held;

  // What t2 has begun to do.
  @Unwatched private boolean serves;
  @Unwatched private boolean unlocks;

  static Scenario scenario() {
    return SchedulerScenarios.onRealScheduler(Endings.class, "endings", 2)
        .lettingWaitsLast()
        .mustLeave(
            HONOURS_TIME,
            "A timed call gives up when its time is over: no sooner, and no later.",
            TIMED)
        .mustLeave("InterruptIsObeyed", "An interrupt ends an interruptible wait.", INTERRUPTED);
  }

  @Override
  public void run(int task) {
    if (task == 0) {
      Steps.pause("the lock is held");
      Steps.await(held);
      call = Call.values()[Steps.choose(Call.values().length)];
      await(call);
      Steps.enter("returned");
    } else {
      require(lock.lockPi() == 0, "a free futex was not taken");
      held = true;
      serve();
    }
  }

  private void serve() {
    Steps.rest();
    Steps.await(call != null);
    serves = true;
    if (call == Call.WAIT_REQUEUE_PI) {
      futex.cmpRequeuePi(0, lock, 0);
    } else {
      futex.wake(1);
    }
    Steps.rest();
    unlocks = true;
    lock.unlockPi();
  }

  private void await(Call made) {
    Way way = Way.values()[Steps.choose(Way.values().length)];
    long seconds = way.seconds;
    boolean interrupted = way.interrupted;
    boolean timesOut = seconds != UNTIMED && !interrupted;
    boolean heeds = made != Call.LOCK_PI || seconds != UNTIMED;
    Events.expect(interrupted ? Events.Interrupt.SURELY : Events.Interrupt.NEVER, 1);
    Steps.enter(timesOut ? TIMED : interrupted && heeds ? INTERRUPTED : "waiting");
    if (timesOut) {
      Events.startTiming(HONOURS_TIME, TimeUnit.SECONDS.toNanos(seconds));
    }
    int result = make(made, seconds);

    boolean signalled = heeds && Events.interruptCame();
    boolean locks = made == Call.LOCK_PI || made == Call.WAIT_REQUEUE_PI;
    require(
        switch (-result) {
          case 0 -> locks ? unlocks : serves;
          case Futex.ETIMEDOUT -> Events.isTimeUp();
          case Futex.EINTR -> signalled;
          default -> result == -Futex.EAGAIN && made == Call.WAIT_REQUEUE_PI && signalled && serves;
        },
        "a wait ends with a result that has no cause");
    require(
        Events.hasInterrupt() == Events.interruptCame(), "a wait has changed the interrupt status");
    require(
        ((lock.get() & Futex.TID_MASK) == Futex.tid()) == (locks && result == 0),
        "the result and the futex's value disagree");
  }

  private int make(Call made, long seconds) {
    boolean timed = seconds != UNTIMED;
    return switch (made) {
      case WAIT -> timed ? futex.await(0, seconds, SECONDS) : futex.await(0);
      case WAIT_BITSET ->
          timed ? futex.awaitBitset(0, 1, seconds, SECONDS) : futex.awaitBitset(0, 1);
      case LOCK_PI -> timed ? lock.lockPi(seconds, SECONDS) : lock.lockPi();
      case WAIT_REQUEUE_PI ->
          timed ? futex.awaitRequeuePi(0, lock, seconds, SECONDS) : futex.awaitRequeuePi(0, lock);
    };
  }
}
