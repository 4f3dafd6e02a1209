package dev.lockstep.suite.internal.lockdep;

import static dev.lockstep.suite.internal.Misuse.require;
import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.lockdep.Attempt;
import dev.lockstep.locks.internal.lockdep.Chain;
import dev.lockstep.locks.internal.lockdep.HeldLocks;
import dev.lockstep.locks.internal.lockdep.Hold;
import dev.lockstep.locks.internal.lockdep.Limits;
import dev.lockstep.locks.internal.lockdep.Listener;
import dev.lockstep.locks.internal.lockdep.LockClass;
import dev.lockstep.locks.internal.lockdep.Mode;
import dev.lockstep.locks.internal.lockdep.Validator;
import dev.lockstep.locks.internal.lockdep.WaitType;
import org.jspecify.annotations.Nullable;

/** What the spec leaves out: single locks, nest locks, pins, downgrades and full tables. */
@SuppressWarnings("EnumOrdinal") // The explorer chooses a number.
final class Annotating implements Workload {
  private static final long SOME_LOCK = 1;

  /** A new validator with two classes, and one thread that has interrupts disabled. */
  private static final class Trial {
    final Reports reports = new Reports(true);
    final Validator validator;
    final HeldLocks<Hold> locks;
    final LockClass first;
    final LockClass second;
    Mode mode = Mode.WRITE;
    long lastLock = SOME_LOCK + 1;

    Trial(int dependencies, int chains, int depth) {
      validator =
          new Validator(reports, new Limits(4, dependencies, chains, depth), WaitType.SPINS);
      first = validator.register("a", WaitType.SPINS);
      second = validator.register("b", WaitType.SPINS);
      locks = new HeldLocks<>(validator, Hold::new);
      locks.enable(false, false);
    }

    Trial() {
      this(8, 16, 4);
    }

    Hold take(LockClass type, @Nullable Object nest) {
      return locks.acquire(++lastLock, type, mode, Attempt.WAITS, nest);
    }

    void pair(LockClass outer, LockClass inner) {
      Hold hold = take(outer, null);
      locks.release(take(inner, null));
      locks.release(hold);
    }

    boolean hasRefused() {
      return reports.latest != null;
    }
  }

  @Override
  public void run(int task) {
    Steps.enter("calls");
    switch (Steps.choose(10)) {
      case 0 -> relock();
      case 1 -> nest();
      case 2 -> pin();
      case 3 -> downgrade();
      case 4 -> again();
      case 5 -> deep();
      case 6 -> enabledAtFirst();
      case 7 -> quick();
      case 8 -> outOfOrder();
      default -> fill();
    }
  }

  private static void relock() {
    Trial trial = new Trial();
    long lock = SOME_LOCK;
    Mode held = Mode.values()[Steps.choose(3)];
    Mode wanted = Mode.values()[Steps.choose(3)];
    Attempt attempt = Attempt.values()[Steps.choose(3)];
    require(trial.locks.find(lock) == null && trial.locks.latest() == null, "a free lock is found");
    Hold hold = trial.locks.acquire(lock, trial.first, held, Attempt.WAITS, null);
    Hold inner = trial.take(trial.second, null);
    require(
        trial.locks.latest() == inner
            && trial.locks.before(inner) == hold
            && trial.locks.before(hold) == null,
        "the holds are out of order");
    require(trial.locks.find(lock) == hold && hold.lock() == lock, "a held lock is not found");
    trial.locks.release(inner);
    trial.locks.acquire(lock, trial.first, wanted, attempt, null);
    boolean hangs =
        attempt == Attempt.WAITS && (held == Mode.WRITE || wanted != Mode.RECURSIVE_READ);
    require(
        trial.reports.misuse == (hangs ? Listener.Misuse.RELOCK : null), "a relock is misjudged");
    require(!trial.hasRefused(), "a relock is reported twice");
  }

  /** Any number of one class are allowed, just if all name the same nest. */
  private static void nest() {
    Trial trial = new Trial();
    @Nullable Object[] nests = {null, new Object(), new Object()};
    Object some = nests[Steps.choose(3)];
    Object last = nests[Steps.choose(3)];
    trial.take(trial.second, null);
    Hold first = trial.take(trial.first, some);
    for (int i = 0; i < 4; i++) {
      trial.take(trial.first, some);
    }
    trial.locks.release(first);
    trial.take(trial.first, last);
    require(trial.hasRefused() == (some == null || some != last), "a nest is misjudged");
    require(!trial.validator.hasStopped(), "a run of like locks fills the chain");
  }

  private static void pin() {
    Trial trial = new Trial();
    Hold hold = trial.take(trial.first, null);
    trial.locks.pin(hold, 2);
    int cookie = Steps.choose(4);
    trial.locks.unpin(hold, cookie);
    require(
        trial.reports.misuse == (cookie % 3 == 0 ? Listener.Misuse.BAD_UNPIN : null),
        "an unpin is misjudged");
    trial.reports.misuse = null;
    trial.locks.release(hold);
    require(
        trial.reports.misuse == (cookie == 2 ? null : Listener.Misuse.PINNED_UNLOCK),
        "a release is misjudged");
    trial.reports.misuse = null;
    trial.locks.release(trial.take(trial.first, null));
    require(trial.reports.misuse == null, "a pin outlives its hold");
  }

  /** What follows a downgrade depends on a reader, which blocks no recursive one. */
  private static void downgrade() {
    Trial trial = new Trial();
    Hold hold = trial.take(trial.first, null);
    boolean downgrades = Steps.choose(2) == 0;
    if (downgrades) {
      trial.locks.downgrade(hold);
    }
    require((hold.mode() == Mode.READ) == downgrades, "the mode is wrong");
    trial.take(trial.second, null);
    trial.locks.release(hold);
    trial.locks.acquire(SOME_LOCK, trial.first, Mode.RECURSIVE_READ, Attempt.WAITS, null);
    require(trial.hasRefused() != downgrades, "a downgrade is misjudged");
  }

  /** Each cycle is reported once, and once more after each call of reportAgain. */
  private static void again() {
    // The refused chains come to lie in every bucket, as the modes and the classes vary.
    Trial trial = new Trial(16, 8, 4);
    trial.mode = Steps.choose(2) == 0 ? Mode.WRITE : Mode.READ;
    boolean swaps = Steps.choose(2) == 0;
    LockClass outer = swaps ? trial.second : trial.first;
    LockClass inner = swaps ? trial.first : trial.second;
    trial.pair(outer, inner);
    for (int round = 0; round < 3; round++) {
      boolean reminds = Steps.choose(2) == 0;
      if (reminds) {
        trial.validator.reportAgain();
      }
      for (int shape = 0; shape < 4; shape++) {
        trial.reports.latest = null;
        trial.pair(shape < 2 ? outer : inner, shape % 2 == 0 ? inner : outer);
        require(
            trial.hasRefused() == (shape > 0 && (reminds || round == 0)),
            "a repetition is misjudged");
      }
    }
  }

  /** A thread that has said nothing has both interrupts enabled. */
  private static void enabledAtFirst() {
    Trial trial = new Trial();
    trial.locks.acquire(
        SOME_LOCK,
        Steps.choose(2) == 0 ? trial.validator.hardInterrupt : trial.validator.softInterrupt,
        Mode.WRITE,
        Attempt.TRIES,
        null);
    trial.take(trial.first, null);
    HeldLocks<Hold> other = new HeldLocks<>(trial.validator, Hold::new);
    other.acquire(SOME_LOCK, trial.first, Mode.WRITE, Attempt.TRIES, null);
    require(trial.hasRefused(), "an interrupt starts disabled");
  }

  /**
   * The fast path takes a known chain, at any depth that the thread has had, but never a relock.
   */
  private static void quick() {
    Trial trial = new Trial();
    trial.mode = Mode.RECURSIVE_READ;
    Hold first = trial.take(trial.first, null);
    Chain like = requireNonNull(trial.locks.chainOf(first));
    trial.locks.release(trial.take(trial.first, null));
    require(trial.locks.acquireIfKnown(first.lock(), like) == null, "a relock is quick");
    Hold second = requireNonNull(trial.locks.acquireIfKnown(SOME_LOCK, like));
    require(
        trial.locks.find(SOME_LOCK) == second && second.mode() == trial.mode, "a hold is wrong");
    trial.take(trial.second, null);
    HeldLocks<Hold> other = new HeldLocks<>(trial.validator, Hold::new);
    other.enable(false, false);
    other.acquireIfKnown(1, like);
    other.acquireIfKnown(2, like);
    Chain third = requireNonNull(trial.locks.chainOf(requireNonNull(trial.locks.latest())));
    require(other.acquireIfKnown(3, third) == null, "there is a record too many");
  }

  /** After any release, later holds come in their order. Tries of one class are no recursion. */
  private static void outOfOrder() {
    Trial trial = new Trial();
    HeldLocks<Hold> locks = new HeldLocks<>(trial.validator, Hold::new);
    int dropped = 1 + Steps.choose(3);
    for (int lock = 1; lock <= 6; lock++) {
      locks.acquire(lock, trial.first, Mode.WRITE, Attempt.TRIES, null);
      if (lock == 3) {
        locks.release(requireNonNull(locks.find(dropped)));
      }
    }
    Hold each = locks.latest();
    for (int lock = 6; lock > 0; lock--) {
      if (lock != dropped) {
        require(each != null && each.lock() == lock, "the holds are out of order");
        each = locks.before(requireNonNull(each));
      }
    }
    require(each == null && !trial.hasRefused(), "a try is misjudged");
  }

  /** It stops at the first lock past the limit, and not before. */
  private static void deep() {
    Trial trial = new Trial(8, 16, 3);
    for (int depth = 1; depth <= 4; depth++) {
      trial.take(depth % 2 == 0 ? trial.first : trial.second, null);
      require(trial.validator.hasStopped() == (depth == 4), "the depth is misjudged");
    }
  }

  /** Both orders need 4 classes, 2 dependencies, and 4 chains of up to 2 locks. */
  private static void fill() {
    int small = Steps.choose(5);
    Trial trial = new Trial(small == 0 ? 1 : 2, small == 1 ? 2 : 4, small == 2 ? 1 : 2);
    if (small == 3) {
      trial.validator.register("c", WaitType.SPINS);
      trial.validator.register("d", WaitType.SPINS);
    }
    for (int round = 0; round < 3; round++) {
      trial.pair(round == 0 ? trial.first : trial.second, round == 0 ? trial.second : trial.first);
    }
    Hold late = trial.take(trial.second, small == 4 ? null : new Object());
    require(
        small == 4 || (trial.locks.typeOf(late) == trial.second && late.nest() != null),
        "a hold is lost");
    trial.locks.release(late);
    require(late.nest() == null, "a nest is kept alive");
    // A chain that is known and lacks a check gets none after a stop.
    trial.take(trial.first, null);
    trial.locks.enable(small != 4, false);
    boolean fits = small == 4;
    require(trial.reports.stops == (fits ? 0 : 1), "a stop is not told once");
    require(
        trial.hasRefused() == fits && trial.validator.hasStopped() != fits,
        "a full table is misjudged");
    Validator.Sizes sizes = trial.validator.sizes();
    require(
        !fits || (sizes.classes() == 4 && sizes.dependencies() == 2 && sizes.chains() == 4),
        "the sizes are wrong");
  }
}
