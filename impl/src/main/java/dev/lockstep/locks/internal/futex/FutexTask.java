package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.PriorityList;

/** A task's part in futexes: what has to be given up when it ends. */
public final class FutexTask {
  /** How far the task's exit has got. */
  public enum Life {
    ALIVE,
    EXITING,
    DEAD
  }

  /** Only the task uses it, and after its end whoever runs its exit. */
  public final RobustEntries robust = new RobustEntries();

  /** Held throughout the exit, so that others can wait for it. */
  final QSpinLock exitLock = new QSpinLock();

  /** The states that the task owns. Its {@code piLock} guards this field and the next. */
  final PriorityList<PiState> states = new PriorityList<>();

  Life life = Life.ALIVE;
}
