package dev.lockstep.suite.internal.rwsem;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.locks.Lock;

/**
 * The harness for the semaphore. Each task idles, makes a call that its role allows, and if that
 * succeeds reads or writes plain data and unlocks. Its phases are those of {@code SharedLock}.
 */
abstract class SharedClient implements Workload {
  /** Which calls a task makes. */
  enum Role {
    READER,
    /** Waits with signals and time-outs. */
    TIMED_READER,
    WRITER,
    TIMED_WRITER,
    /** A writer that always downgrades before it unlocks. */
    DOWNGRADER,
    /** Reads or writes, with signals and time-outs. */
    TIMED,
    /** Makes any of the eight calls, and may downgrade. */
    ANY
  }

  final RwSemaphore lock = new RwSemaphore();

  /** What the semaphore protects. Its value never matters, but its races do. */
  int data;

  private final Role[] roles;

  /** Tasks beyond the roles take them again from the start. */
  SharedClient(Role... roles) {
    this.roles = roles;
    SchedulerModel.setUp();
    SchedulerModel.give(Holds::ofTask);
  }

  /** Whether each task makes one call, and not calls for ever. */
  boolean callsOnce() {
    return false;
  }

  @Override
  public void run(int task) {
    Role role = roles[task % roles.length];
    do {
      Steps.idle();
      boolean either = role == Role.ANY || role == Role.TIMED;
      boolean reads =
          either ? Steps.choose(2) == 0 : role == Role.READER || role == Role.TIMED_READER;
      if (reads && acquire(role, LockCalls.READ, lock.readLock())) {
        read();
      } else if (!reads && acquire(role, LockCalls.WRITE, lock.writeLock())) {
        write(role);
      }
      Steps.enter(Steps.IDLE);
    } while (!callsOnce());
  }

  private static boolean acquire(Role role, LockCalls calls, Lock side) {
    if (role == Role.ANY) {
      return calls.any(side);
    }
    boolean timed = role == Role.TIMED || role == Role.TIMED_READER || role == Role.TIMED_WRITER;
    return timed ? calls.abortable(side, true) : calls.lock(side);
  }

  private void read() {
    Steps.enter("reading");
    int unused = data;
    endReading();
    Steps.enter("unlock");
    lock.readLock().unlock();
  }

  private void write(Role role) {
    Steps.enter("writing");
    data = 0;
    endWriting();
    if (role == Role.DOWNGRADER || (role == Role.ANY && Steps.choose(2) == 1)) {
      Steps.enter("downgrade");
      lock.downgrade();
      read();
    } else {
      Steps.enter("unlock");
      lock.writeLock().unlock();
    }
  }

  void endReading() {
    Steps.pause("end of critical section");
  }

  void endWriting() {
    Steps.pause("end of critical section");
  }
}
