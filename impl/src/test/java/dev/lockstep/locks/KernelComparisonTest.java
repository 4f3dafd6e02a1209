package dev.lockstep.locks;

import static dev.lockstep.locks.FutexCalls.NO_LIMIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Makes the same calls on our futex and on the running kernel's, and compares each result and all
 * words after it.
 *
 * <p>Only ordinary, documented use belongs here. No two calls race, no owner ends, and nothing
 * deadlocks: those cases have harmed real kernels, and the checker covers them.
 */
@EnabledOnOs(
    value = OS.LINUX,
    architectures = {"amd64", "aarch64"})
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KernelComparisonTest {
  private static final int X = 0;
  private static final int Y = 1;
  private static final int Z = 2;
  private static final int SHORT = 5;
  private static final int ALL = Integer.MAX_VALUE;
  private static final int NO_SUCH_THREAD = Futex.TID_MASK - 1;

  private interface Case {
    void play(Run run, FutexCalls futex) throws Exception;
  }

  /** One case on one implementation, with a second thread that lasts as long as the case. */
  private static final class Run {
    final List<String> log = new ArrayList<>();
    final FutexCalls futex;
    final int self;
    final int other;
    private final ExecutorService second = Executors.newSingleThreadExecutor();
    private final Thread secondThread;
    private Future<Integer> pending;

    /** False where words are plain numbers, which may happen to equal an id. */
    boolean usesIds = true;

    Run(FutexCalls futex) throws Exception {
      this.futex = futex;
      self = futex.tid();
      other = second.submit(futex::tid).get();
      secondThread = second.submit(Thread::currentThread).get();
    }

    /** Logs a result with all words. Thread ids differ, so they are logged by role. */
    void note(int result) {
      log.add(
          result
              + " "
              + IntStream.range(0, FutexCalls.WORDS)
                  .mapToObj(word -> show(futex.get(word)))
                  .toList());
    }

    private String show(int word) {
      int tid = word & Futex.TID_MASK;
      boolean named = usesIds && (tid == self || tid == other);
      return named ? (word >>> 30) + (tid == self ? ":self" : ":other") : String.valueOf(word);
    }

    void elsewhere(Callable<Integer> call) throws Exception {
      note(second.submit(call).get());
    }

    /** Starts a call on the second thread, and waits until that sleeps in it. */
    void sleeper(Callable<Integer> call) throws Exception {
      pending = second.submit(call);
      while (!futex.isAsleep(secondThread, other)) {
        assertThat(pending.isDone()).as("the call has returned without sleeping").isFalse();
        Thread.sleep(1);
      }
    }

    /** Logs the result of a call that has woken the sleeper, and then the sleeper's. */
    void woke(int result) throws Exception {
      int sleepers = pending.get();
      note(result);
      note(sleepers);
    }
  }

  private static List<String> logOf(Case played, FutexCalls futex) throws Exception {
    Run run = new Run(futex);
    try {
      played.play(run, futex);
      return run.log;
    } finally {
      run.second.shutdown();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"plainAlone", "operations", "plainWithSleeper", "locks", "requeuePi"})
  void bothAgree(Case played) throws Exception {
    assumeTrue(Files.isReadable(Path.of("/proc/self/syscall")), "it needs to see who sleeps");
    assertThat(logOf(played, new LibraryFutexes()))
        .isNotEmpty()
        .isEqualTo(logOf(played, new KernelFutexes()));
  }

  @Test
  void aWrongWordBehindARightResultIsNoticed() throws Exception {
    FutexCalls forgetful =
        new LibraryFutexes() {
          @Override
          public int unlockPi(int word) {
            return 0;
          }
        };
    Case played = locks().findFirst().orElseThrow().getPayload();
    assertThat(logOf(played, forgetful)).isNotEqualTo(logOf(played, new KernelFutexes()));
  }

  private static Named<Case> named(String name, Case played) {
    return Named.of(name, played);
  }

  private static Named<Case> call(String name, java.util.function.ToIntFunction<FutexCalls> call) {
    return named(name, (run, futex) -> run.note(call.applyAsInt(futex)));
  }

  static Stream<Named<Case>> plainAlone() {
    return Stream.of(
        call("wait for another value", f -> f.await(X, 1, NO_LIMIT)),
        call("wait times out", f -> f.await(X, 0, SHORT)),
        call("wait for no time", f -> f.await(X, 0, 0)),
        call("wait for no time and another value", f -> f.await(X, 1, 0)),
        call("wait for a negative time", f -> f.await(X, 0, -1)),
        call("bitset wait times out", f -> f.awaitBitset(X, 0, 4, SHORT)),
        call("bitset wait for another value", f -> f.awaitBitset(X, 1, 4, NO_LIMIT)),
        call("wait for no bit", f -> f.awaitBitset(X, 0, 0, SHORT)),
        call("wake nobody", f -> f.wake(X, 1)),
        call("wake no bit", f -> f.wakeBitset(X, 1, 0)),
        call("requeue nobody", f -> f.requeue(X, Y, 1, ALL)),
        call("requeue with negative wakes", f -> f.requeue(X, Y, -1, 1)),
        call("requeue with negative moves", f -> f.cmpRequeue(X, 0, Y, 1, -1)),
        call("requeue with another value", f -> f.cmpRequeue(X, 1, Y, 1, 1)),
        call("unknown operation", f -> f.wakeOp(X, 1, Y, 1, FutexOp.encode(7, 1, FutexOp.EQ, 0))),
        call(
            "unknown comparison",
            f -> f.wakeOp(X, 1, Y, 1, FutexOp.encode(FutexOp.SET, -5, 9, 0))));
  }

  static Stream<Named<Case>> operations() {
    Stream<Named<Case>> changes =
        IntStream.rangeClosed(FutexOp.SET, FutexOp.XOR)
            .mapToObj(
                operation ->
                    named(
                        "operation " + operation,
                        (run, f) -> {
                          run.usesIds = false;
                          for (int op :
                              new int[] {
                                FutexOp.encode(operation, 0x356, FutexOp.EQ, 0),
                                FutexOp.encode(operation, -7, FutexOp.EQ, 0),
                                FutexOp.encode(operation + FutexOp.SHIFT, 4, FutexOp.EQ, 0),
                                FutexOp.encode(operation + FutexOp.SHIFT, 31, FutexOp.EQ, 0)
                              }) {
                            f.set(Y, 0x1234);
                            run.note(f.wakeOp(X, 1, Y, 1, op));
                          }
                        }));
    Stream<Named<Case>> comparisons =
        IntStream.rangeClosed(FutexOp.EQ, FutexOp.GE)
            .mapToObj(
                comparison ->
                    named(
                        "comparison " + comparison,
                        (run, f) -> {
                          run.usesIds = false;
                          f.set(Y, -1);
                          for (int comparand : new int[] {-2, -1, 0}) {
                            run.sleeper(() -> f.await(Y, -1, NO_LIMIT));
                            run.note(
                                f.wakeOp(
                                    X,
                                    1,
                                    Y,
                                    1,
                                    FutexOp.encode(FutexOp.ADD, 0, comparison, comparand)));
                            run.woke(f.wake(Y, 1));
                          }
                        }));
    return Stream.concat(changes, comparisons);
  }

  private static Named<Case> withWaiter(String name, Case played) {
    return named(
        name,
        (run, f) -> {
          run.sleeper(() -> f.awaitBitset(X, 0, 0b0110, NO_LIMIT));
          played.play(run, f);
        });
  }

  static Stream<Named<Case>> plainWithSleeper() {
    return Stream.of(
        withWaiter("wake one", (run, f) -> run.woke(f.wake(X, 1))),
        withWaiter("wake all", (run, f) -> run.woke(f.wake(X, ALL))),
        withWaiter("a count of 0 wakes one", (run, f) -> run.woke(f.wake(X, 0))),
        withWaiter(
            "wake another word",
            (run, f) -> {
              run.note(f.wake(Y, 1));
              run.woke(f.wake(X, 1));
            }),
        withWaiter(
            "wake other bits, and then one of the waiter's",
            (run, f) -> {
              run.note(f.wakeBitset(X, 1, 0b1001));
              run.woke(f.wakeBitset(X, 1, 0b1100));
            }),
        withWaiter("requeue wakes", (run, f) -> run.woke(f.requeue(X, Y, 1, 0))),
        withWaiter(
            "requeue moves",
            (run, f) -> {
              run.note(f.requeue(X, Y, 0, 1));
              run.note(f.wake(X, 1));
              run.woke(f.wake(Y, 1));
            }),
        withWaiter(
            "requeue of none",
            (run, f) -> {
              run.note(f.requeue(X, Y, 0, 0));
              run.woke(f.wake(X, 1));
            }),
        withWaiter(
            "requeue twice, and the bits stay",
            (run, f) -> {
              run.note(f.cmpRequeue(X, 0, Y, 0, ALL));
              run.note(f.cmpRequeue(Y, 0, Z, 0, ALL));
              run.note(f.wakeBitset(Z, 1, 1));
              run.woke(f.wake(Z, 1));
            }),
        withWaiter(
            "requeue to the same word",
            (run, f) -> {
              run.note(f.requeue(X, X, 0, 1));
              run.woke(f.wake(X, 1));
            }),
        withWaiter(
            "a failed comparison moves nobody",
            (run, f) -> {
              run.note(f.cmpRequeue(X, 1, Y, 0, 1));
              run.woke(f.wake(X, 1));
            }),
        withWaiter(
            "an operation always wakes the first word",
            (run, f) ->
                run.woke(f.wakeOp(X, 1, Y, 1, FutexOp.encode(FutexOp.SET, -3, FutexOp.NE, 0)))),
        withWaiter(
            "a plain waiter cannot be requeued to a lock",
            (run, f) -> {
              run.note(f.cmpRequeuePi(X, 0, Y, 0));
              run.woke(f.wake(X, 1));
            }));
  }

  private static Named<Case> holding(String name, Case played) {
    return named(
        name,
        (run, f) -> {
          run.note(f.lockPi(Y, NO_LIMIT));
          played.play(run, f);
        });
  }

  static Stream<Named<Case>> locks() {
    return Stream.of(
        holding("lock and unlock", (run, f) -> run.note(f.unlockPi(Y))),
        named(
            "try and unlock",
            (run, f) -> {
              run.note(f.tryLockPi(Y));
              run.note(f.unlockPi(Y));
            }),
        call("a free lock needs no time", f -> f.lockPi(Y, 0)),
        call("lock for a negative time", f -> f.lockPi(Y, -1)),
        call("unlock a free word", f -> f.unlockPi(Y)),
        named(
            "unlock what user space has locked",
            (run, f) -> {
              f.set(Y, run.self);
              run.note(f.unlockPi(Y));
            }),
        named(
            "the owner does not exist",
            (run, f) -> {
              f.set(Y, NO_SUCH_THREAD);
              run.note(f.lockPi(Y, SHORT));
              run.note(f.tryLockPi(Y));
            }),
        named(
            "OWNER_DIED stays until the unlock",
            (run, f) -> {
              f.set(Y, Futex.OWNER_DIED);
              run.note(f.lockPi(Y, NO_LIMIT));
              run.note(f.unlockPi(Y));
            }),
        named(
            "a stale WAITERS goes",
            (run, f) -> {
              f.set(Y, Futex.OWNER_DIED | Futex.WAITERS);
              run.note(f.tryLockPi(Y));
            }),
        holding("unlock by another thread", (run, f) -> run.elsewhere(() -> f.unlockPi(Y))),
        holding(
            "a try fails, and leaves WAITERS",
            (run, f) -> {
              run.elsewhere(() -> f.tryLockPi(Y));
              run.note(f.unlockPi(Y));
            }),
        holding(
            "a lock times out",
            (run, f) -> {
              run.elsewhere(() -> f.lockPi(Y, SHORT));
              run.note(f.unlockPi(Y));
            }),
        holding(
            "an unlock hands over",
            (run, f) -> {
              run.sleeper(() -> f.lockPi(Y, NO_LIMIT));
              run.note(0);
              run.woke(f.unlockPi(Y));
              run.elsewhere(() -> f.unlockPi(Y));
            }),
        holding(
            "a lock's waiter cannot be woken or moved",
            (run, f) -> {
              run.sleeper(() -> f.lockPi(Y, NO_LIMIT));
              run.note(f.wake(Y, 1));
              run.note(f.requeue(Y, Z, 0, 1));
              run.woke(f.unlockPi(Y));
              run.elsewhere(() -> f.unlockPi(Y));
            }));
  }

  /** The case has to get the lock to the waiter, which then unlocks it. */
  private static Named<Case> withRequeueWaiter(String name, Case played) {
    return named(
        name,
        (run, f) -> {
          run.sleeper(() -> f.awaitRequeuePi(X, 0, Y, NO_LIMIT));
          played.play(run, f);
          run.elsewhere(() -> f.unlockPi(Y));
        });
  }

  static Stream<Named<Case>> requeuePi() {
    return Stream.of(
        call("wait to be requeued, for another value", f -> f.awaitRequeuePi(X, 1, Y, NO_LIMIT)),
        call("wait to be requeued, and time out", f -> f.awaitRequeuePi(X, 0, Y, SHORT)),
        call("wait to be requeued, for a negative time", f -> f.awaitRequeuePi(X, 0, Y, -1)),
        call("wait to be requeued to the same word", f -> f.awaitRequeuePi(X, 0, X, SHORT)),
        call("requeue to the same lock", f -> f.cmpRequeuePi(X, 0, X, 0)),
        call("requeue a negative number to a lock", f -> f.cmpRequeuePi(X, 0, Y, -1)),
        call("requeue to a lock, with another value", f -> f.cmpRequeuePi(X, 1, Y, 0)),
        call("requeue nobody to a lock", f -> f.cmpRequeuePi(X, 0, Y, ALL)),
        withRequeueWaiter(
            "signal to a free lock", (run, f) -> run.woke(f.cmpRequeuePi(X, 0, Y, 0))),
        withRequeueWaiter(
            "broadcast to a free lock", (run, f) -> run.woke(f.cmpRequeuePi(X, 0, Y, ALL))),
        withRequeueWaiter(
            "signal to a held lock",
            (run, f) -> {
              run.note(f.lockPi(Y, NO_LIMIT));
              run.note(f.cmpRequeuePi(X, 0, Y, 0));
              run.woke(f.unlockPi(Y));
            }),
        withRequeueWaiter(
            "broadcast to a held lock",
            (run, f) -> {
              f.set(Y, run.self);
              run.note(f.cmpRequeuePi(X, 0, Y, 1));
              run.note(f.cmpRequeuePi(X, 0, Y, 1));
              run.woke(f.unlockPi(Y));
            }),
        withRequeueWaiter(
            "the wrong lock, and plain calls, are refused",
            (run, f) -> {
              run.note(f.cmpRequeuePi(X, 0, Z, 0));
              run.note(f.wake(X, 1));
              run.note(f.requeue(X, Z, 0, 1));
              run.woke(f.cmpRequeuePi(X, 0, Y, 0));
            }));
  }
}
