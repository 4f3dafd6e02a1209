package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.internal.Surroundings;
import dev.lockstep.explorer.internal.Timeouts;

/** Where a model allows less than the real thing. A result names each one that its search met. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
public enum Assumption {
  CLOCK(
      "Between two readings the clock stands still, moves by a sleep's length, or leaps by years. It never wraps or goes back."),
  FEW_CLOCK_MOVES(
      "Where a result says so, no fault needs the clock to move more than %d in one run."),
  POLLING(
      "A time-out of up to %s is polling, on which progress may rest. A sleeper that needs a longer one has lost its wake-up."),
  NO_TIME_OUTS("No timed wait ever runs out, and only Thread.sleep moves the clock."),
  THREAD_IDS(
      "Thread ids, names and hash codes matter only as on three platforms: rising, colliding and falling."),
  PROCESSORS("The number of processors matters only as 1, one for each task, or 16."),
  JDK_PROCESSORS("The JDK's own classes do the same on any number of processors."),
  PLATFORM_THREADS("No task is a virtual thread."),
  RANDOM("Of a random number with more than 4 values, the least and the greatest stand for all."),
  PROBES("The JDK's hints that spread threads over cells differ from task to task."),
  ALONE_IN_GROUP(
      "Thread.activeCount() is exact, and the main thread's group has only the program's threads."),
  JDK_RACES("The races that java.util.concurrent's own code has on its plain fields are harmless."),
  OWNER_TEST(
      "A racy getExclusiveOwnerThread() that is only compared with the current thread is harmless."),
  FINAL_CONTENTS(
      "An array or JDK object that a constructor makes for a final field is shared only through that field."),
  ASSERTIONS("Your assert statements run, as under -ea."),
  EARLY_INITIALISERS(
      "The static initialiser of a class of yours that a task is first to use does not race or wait."),
  INNER_LOCK("An inner ReentrantLock does what its documentation says."),
  NO_OVERFLOW("A local that only counts the turns of a loop does not overflow."),
  STARTED_THREADS(
      "A thread that is started gets to run, whatever its priority. Its uncaught exception is a fault, unless it has a handler."),
  IDENTITY_HASHES(
      "Identity hash codes matter only as on three platforms: rising, colliding and falling."),
  WORKER_HASHES("A ThreadPoolExecutor does the same whatever the hash codes of its workers are."),
  EXCHANGER("An Exchanger does what its documentation says, and orders memory as a monitor does."),
  UUIDS("Random UUIDs all differ, and their values do not matter."),
  OUTPUT("Printing does nothing, and orders nothing."),
  LOGGING("Loggers are switched off, and order nothing."),
  BUILDERS("StringBuilder and StringBuffer do what their documentation says."),
  REFERENCES("The collector clears no weak, soft or phantom reference, and no Cleaner runs."),
  REFLECTION("No module or security manager refuses reflection or Unsafe."),
  OFFSETS(
      "Unsafe's offsets are only used to reach the field or the element that they were asked for."),
  COMMON_POOL(
      "A ForkJoinPool has a thread for each of its tasks, so none waits for a free worker."),
  SET_ORDER("Nothing rests on the order of Set.of and Map.of, which differs from run to run."),
  LOCALE("The default locale, charset and time zone are those of the JVM that runs Lockstep.");

  private final String words;

  Assumption(String words) {
    this.words = words;
  }

  public String words(Surroundings surroundings) {
    int moves = surroundings.clockMoves();
    return words
        .replace("%s", Timeouts.inWords(surroundings.timeouts().pollingNanos()))
        .replace("%d", moves == 1 ? "once" : moves + " times");
  }

  /** For a model: has the result name it. */
  void make() {
    Natives.assume(ordinal());
  }
}
