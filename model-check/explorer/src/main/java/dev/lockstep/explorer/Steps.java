package dev.lockstep.explorer;

/**
 * What a {@link Workload} or a stand-in may ask of the explorer. These methods work only there, and
 * the code being checked never calls them.
 *
 * <p>A step of a task is one switch point and all that follows it, up to the next one.
 */
@SuppressWarnings("DoNotCallSuggester") // The explorer supplies the real bodies.
public final class Steps {
  /** The phase of a task that is in no call. Every task starts in it. */
  public static final String IDLE = "idle";

  private Steps() {}

  /** Returns the number of tasks. */
  public static int tasks() {
    throw outside();
  }

  /** Returns the running task's index, or -1 in the workload's constructor. */
  public static int task() {
    throw outside();
  }

  /**
   * Enters the phase {@link #IDLE} and waits at a switch point. The task is free to stay there for
   * ever, so nothing that depends on its next call counts as progress.
   */
  public static void idle() {
    throw outside();
  }

  /** As {@link #idle}, but the task keeps its phase. */
  public static void rest() {
    throw outside();
  }

  /** Says what the task is doing from now on, for views to read. It is no switch point. */
  public static void enter(String phase) {
    throw outside();
  }

  /** A switch point, which traces show as {@code what}. */
  public static void pause(String what) {
    throw outside();
  }

  /**
   * A switch point only if the step began with a read of shared memory. It is for a stand-in's act
   * that belongs before such a read, so that others can come between the two if it is late.
   */
  public static void pauseAfterRead() {
    throw outside();
  }

  /** Returns each of 0 to {@code count - 1}. Any of them counts as the task making its step. */
  public static int choose(int count) {
    throw outside();
  }

  /** Returns both answers. True stands for an event that may never come, such as a signal. */
  public static boolean mayHappen(String event) {
    throw outside();
  }

  /** As {@link #mayHappen}, for a sleeper that wakes with no cause. */
  public static boolean wakesSpuriously() {
    throw outside();
  }

  /**
   * Unless {@code condition} holds, the whole current step does not happen: the task is blocked.
   */
  public static void await(boolean condition) {
    throw outside();
  }

  /**
   * As {@link #await}, for a stand-in of a lock that starves nobody. A scenario may assume that the
   * task goes on if the condition holds again and again.
   */
  public static void awaitFairly(boolean condition) {
    throw outside();
  }

  /**
   * Returns both answers, for a budget or a delay of unknown size. A scenario may assume that it
   * does not say false for ever unless {@link #restart} is called again and again.
   *
   * @param timer a number from 0 to 31
   * @param event what traces show for true
   */
  public static boolean runsOut(int timer, String event) {
    throw outside();
  }

  /** Starts a timer anew. */
  public static void restart(int timer) {
    throw outside();
  }

  /**
   * For a stand-in's trylock: says how it went. A scenario may assume that a task's trylocks do not
   * all fail from some point on.
   */
  public static void tried(boolean succeeded) {
    throw outside();
  }

  /**
   * Lets the current step run on through its next switch point. That is for a stand-in's release of
   * a lock that others can only wait for: whatever they do before it, they can also do after it.
   * Results say that it was used.
   */
  public static void joinNext() {
    throw outside();
  }

  /**
   * For a stand-in's wake-up of a sleeper, whom any object may stand for. Like {@code
   * LockSupport.unpark} it has a place in the order of volatile accesses, and does not synchronise.
   */
  public static void unparks(Object sleeper) {
    throw outside();
  }

  /** For the sleeper, once a wake-up has ended its sleep. */
  public static void unparked(Object sleeper) {
    throw outside();
  }

  /** Returns whether the memory model is {@link MemoryModel#WEAK}. */
  public static boolean isWeak() {
    throw outside();
  }

  /** Returns whether the scenario has a {@link Machine}, so that {@link Cpus} may be used. */
  public static boolean hasMachine() {
    throw outside();
  }

  /** Frees an object, as C would: any later use of its fields is a violation. */
  public static void discard(Object object) {
    throw outside();
  }

  private static IllegalStateException outside() {
    return new IllegalStateException("Steps works only in code that the explorer runs");
  }
}
