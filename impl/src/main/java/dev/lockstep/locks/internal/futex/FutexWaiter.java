package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.locks.internal.rt_mutex.WaitChain;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A task's wait on a futex. It lives for one call. */
public final class FutexWaiter {
  public static final int ANY_BITS = -1;

  private static final VarHandle HOME =
      Handles.field(MethodHandles.lookup(), "home", FutexBucket.class);
  private static final VarHandle REQUEUE =
      Handles.field(MethodHandles.lookup(), "requeue", RequeueState.class);

  final Task task;
  final PiTask pi;
  final int bitset;
  final PriorityList.Entry<FutexWaiter> place = new PriorityList.Entry<>(this);

  /** The wait for a PI futex's rt_mutex. Null in a plain wait. */
  final @Nullable RtWaiter rt;

  /** The PI futex that it is to be requeued to, if any. */
  final @Nullable FutexWord target;

  /** What it waits on. A requeuer changes it, under both buckets' locks. */
  FutexWord word;

  /** Its counted reference, from when it is queued on a PI futex. */
  @Nullable PiState state;

  /**
   * The bucket that it is in. A waker's last access sets it to null, and a plain wait then ends.
   */
  @Nullable FutexBucket home;

  @SuppressWarnings({"UnusedVariable", "FieldCanBeFinal"}) // Reached through REQUEUE.
  private RequeueState requeue = RequeueState.NONE;

  private FutexWaiter(
      Task task, FutexWord word, int bitset, @Nullable RtWaiter rt, @Nullable FutexWord target) {
    this.task = task;
    this.pi = PiTask.of(task);
    this.word = word;
    this.bitset = bitset;
    this.rt = rt;
    this.target = target;
  }

  static FutexWaiter plain(Task self, FutexWord word, int bitset) {
    return new FutexWaiter(self, word, bitset, null, null);
  }

  public static FutexWaiter forLock(Task self, FutexWord word) {
    return new FutexWaiter(self, word, ANY_BITS, new RtWaiter(PiTask.of(self)), null);
  }

  public static FutexWaiter forRequeue(Task self, FutexWord word, FutexWord target) {
    return new FutexWaiter(self, word, ANY_BITS, new RtWaiter(PiTask.of(self)), target);
  }

  boolean isPlain() {
    return rt == null;
  }

  RtWaiter rt() {
    return Objects.requireNonNull(rt);
  }

  PiState state() {
    return Objects.requireNonNull(state);
  }

  /** After a call that returned EDEADLK: the cycle. */
  public WaitChain refusal() {
    WaitChain found = rt().refusal();
    return found != null ? found : WaitChain.ofRelock(new RtLock(word.name), pi);
  }

  /** After a wait to be requeued: whether a requeuer took it, even if it then gave up. */
  public boolean wasRequeued() {
    return word == target;
  }

  @Nullable FutexBucket readHome() {
    // Volatile: pairs with publishHome.
    return (FutexBucket) HOME.getVolatile(this);
  }

  void publishHome(@Nullable FutexBucket bucket) {
    // Pairs with readHome. Volatile, since unpark is ordered with no weaker access: the waiter
    // could use up its wake-up, miss this write, and sleep for ever.
    HOME.setVolatile(this, bucket);
  }

  RequeueState readRequeue() {
    // Volatile: pairs with complete, and with prepare, which comes before any wake-up.
    return (RequeueState) REQUEUE.getVolatile(this);
  }

  private RequeueState exchangeRequeue(RequeueState expected, RequeueState next) {
    return (RequeueState) REQUEUE.compareAndExchange(this, expected, next);
  }

  /** For a requeuer: takes the waiter, unless it is leaving. It may have taken it already. */
  boolean prepare() {
    return exchangeRequeue(RequeueState.NONE, RequeueState.IN_PROGRESS) != RequeueState.IGNORE;
  }

  /** For a requeuer: gives the waiter back. Its call may return at once. */
  void complete(RequeueState outcome) {
    // Release: pairs with the acquire in readRequeue and sync.
    REQUEUE.setRelease(this, outcome);
  }

  /** For a requeuer that has failed: the waiter waits on, or leaves if it wanted to. */
  void rollBack() {
    if (exchangeRequeue(RequeueState.IN_PROGRESS, RequeueState.NONE) == RequeueState.WAIT) {
      complete(RequeueState.IGNORE);
    }
  }

  /** For the waiter, once awake: returns IGNORE, DONE or LOCKED, which nobody changes any more. */
  RequeueState sync(RequeueState lastSeen) {
    RequeueState seen = lastSeen;
    while (seen == RequeueState.NONE || seen == RequeueState.IN_PROGRESS) {
      RequeueState next = seen == RequeueState.NONE ? RequeueState.IGNORE : RequeueState.WAIT;
      RequeueState found = exchangeRequeue(seen, next);
      seen = found == seen ? next : found;
    }
    for (int spins = 0; seen == RequeueState.WAIT; spins = Scheduler.relax(spins)) {
      seen = readRequeue();
    }
    return seen;
  }
}
