package samples.selftest;

import static samples.selftest.Selftest.FAULT;
import static samples.selftest.Selftest.FINE;

import dev.lockstep.locks.Lockdep;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwContext;
import dev.lockstep.locks.WwMutex;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;

/** The cases of wound/wait mutexes and nest locks. */
@SuppressWarnings("LockNotBeforeTry") // The calls are the test.
final class WwCases {
  private final Script script;
  private final WwClass family = new WwClass(WwClass.Policy.WAIT_DIE);
  private final Map<Character, WwMutex> locks = new HashMap<>();
  private WwContext context;

  private WwCases(Script script) {
    this.script = script;
    "abc".chars().forEach(name -> locks.put((char) name, script.named(new WwMutex(family), "ww")));
    locks.put('x', new WwMutex(new WwClass(WwClass.Policy.WAIT_DIE)));
  }

  private static void check(boolean isFault, String... texts) throws InterruptedException {
    for (String text : texts) {
      Selftest.check(text, isFault, script -> new WwCases(script).run(text));
    }
  }

  static void run() throws InterruptedException {
    check(
        FINE,
        "begin, join a, join a, try a, unlock a, try a, unlock a",
        "begin, lock a, unlock a, try a, unlock a, lock a, try a, unlock a");
    check(
        FAULT,
        "begin, slow a",
        "begin, begin",
        "begin, join x",
        "begin, done, done, close",
        "begin, done, close, close",
        "begin, join a, done, close",
        "begin, done, join a",
        "lock a, unlock a, unlock a");
    Selftest.doesNotApply(2, "private fields cannot be corrupted");
    String told = "older b, begin, join a, join b, ";
    for (String again : List.of("join", "slow")) {
      check(FINE, told + "free b, unlock a, " + again + " b");
      check(
          FAULT,
          told + "free b, " + again + " b",
          told + again + " c",
          "older c, " + told + again + " c",
          told + "unlock a, " + again + " c");
    }
    check(
        FINE,
        "begin, join a, try b",
        "begin, join a, join b",
        "try a, try b",
        "lock a, try b",
        "try a, spin, unspin, unlock a, spin, try a");
    check(
        FAULT,
        "begin, join a, lock b",
        "try a, lock b",
        "try a, begin, join b",
        "lock a, lock b",
        "lock a, begin, join b",
        "lock a, spin, unspin, unlock a, spin, lock a",
        "begin, join a, spin, unspin, unlock a, spin, join a");
    Selftest.check(
        "a nest lock that is not held",
        FAULT,
        script -> Lockdep.nestedIn(script.lock("sA"), script.lock("mB")));
    Selftest.check(
        "another lock between two under one nest lock",
        FINE,
        script -> {
          Lockdep.nestedIn(script.lock("sB1"), held(script.lock("sA")));
          held(script.lock("sB1"));
          held(script.lock("sC"));
          Lockdep.nestedIn(script.lock("sB2"), script.lock("sA"));
          held(script.lock("sB2"));
        });
  }

  private static Lock held(Lock lock) {
    lock.lock();
    return lock;
  }

  private void run(String text) {
    Semaphore free = new Semaphore(0);
    for (String step : text.split(", ", -1)) {
      WwMutex lock = locks.get(step.charAt(step.length() - 1));
      switch (step.replaceFirst(" .*", "")) {
        case "begin" -> context = family.begin();
        case "done" -> context.done();
        case "close" -> context.close();
        case "join" -> lock.lock(context);
        case "slow" -> lock.lockSlow(context);
        case "lock" -> lock.lock();
        case "try" -> lock.tryLock();
        case "unlock" -> lock.unlock();
        case "spin" -> script.lock("pA").lock();
        case "unspin" -> script.lock("pA").unlock();
        case "older" -> holdInAnOlderTransaction(lock, free);
        case "free" -> free.release();
        default -> throw new AssertionError(step);
      }
    }
  }

  private void holdInAnOlderTransaction(WwMutex lock, Semaphore free) {
    Semaphore taken = new Semaphore(0);
    Thread older =
        new Thread(
            () ->
                family.run(
                    transaction -> {
                      transaction.lock(lock);
                      taken.release();
                      free.acquireUninterruptibly();
                    }));
    older.setDaemon(true);
    older.start();
    taken.acquireUninterruptibly();
  }
}
