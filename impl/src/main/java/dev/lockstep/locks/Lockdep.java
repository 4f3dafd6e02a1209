package dev.lockstep.locks;

import java.util.List;

/**
 * Tells the lock validator what it cannot see by itself. Without Lockstep's agent these methods do
 * nothing. The agent gives them their bodies.
 *
 * <pre>{@code
 * parent.lock.lock();
 * Lockdep.nested(child.lock, 1);   // the same class, but always one level down
 * child.lock.lock();
 * }</pre>
 *
 * <p>A {@code lock} is one of this package's or the JDK's, or a side of one. Any other object
 * stands for its monitor. A mistake is reported as a possible deadlock is, and nothing is thrown.
 */
public final class Lockdep {
  /** Code that can start in the middle of a thread's work, which goes on only when it has ended. */
  public enum Interrupt {
    /** It can come while a soft one is handled. Its handler may take only spinning locks. */
    HARD,
    /** It comes only while hard ones can. Its handler may also take {@link RtSpinLock}s. */
    SOFT
  }

  private Lockdep() {}

  /** Returns whether the agent is running and the validator has not stopped. */
  public static boolean isOn() {
    return false;
  }

  /** Returns the text of each report so far, earliest first. */
  public static List<String> reports() {
    return List.of();
  }

  /** A mistake is reported once. After this call, it is reported again when it next occurs. */
  public static void reportAgain() {}

  /** Puts a lock in the class of this name, in place of that of its place of creation. */
  public static void setName(Object lock, String name) {}

  /**
   * Has this thread's next acquisition of {@code lock} count as a class of its own for each {@code
   * level} above 0. The validator takes your word that the levels follow a fixed hierarchy.
   */
  public static void nested(Object lock, int level) {}

  /**
   * Lets this thread's next acquisition of {@code lock} be held beside others of its class that
   * were taken so. The thread has to hold {@code outer} for writing. The validator takes your word
   * that whoever holds two of them uses the same {@code outer}.
   */
  public static void nestedIn(Object lock, Object outer) {}

  /** Counts as taking the lock and releasing it, for a path that takes it only now and then. */
  public static void mightLock(Object lock) {}

  /** Reports unless this thread holds the lock. If it is one side of a lock, that side. */
  public static void assertHeld(Object lock) {}

  /** Reports if this thread holds the lock. If it is one side of a lock, that side. */
  public static void assertNotHeld(Object lock) {}

  /** Reports any release of a held lock, a wait on it included, until {@link #unpin}. */
  public static long pin(Object lock) {
    return 0;
  }

  /** Ends the pin for which {@link #pin} returned {@code cookie}. */
  public static void unpin(Object lock, long cookie) {}

  /** Says whether an interrupt can come to this thread from now on. At first both can. */
  public static void setEnabled(Interrupt interrupt, boolean enabled) {}

  /** Says that this thread now runs a handler, in which that interrupt is disabled. */
  public static void enterHandler(Interrupt interrupt) {}

  /** Says that the latest handler has ended. */
  public static void leaveHandler() {}
}
