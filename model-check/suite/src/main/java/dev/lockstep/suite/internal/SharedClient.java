package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.refinement.Spec;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one harness for locks with readers and writers. Each task idles, makes a call that its role
 * allows, and if that succeeds reads or writes plain data and unlocks. Its phases are those of
 * {@code SharedLock}.
 *
 * @param <L> the class of the lock
 */
public abstract class SharedClient<L extends ReadWriteLock> implements Workload {
  /** Which calls a task makes. */
  public enum Role {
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

  protected final L lock;

  /** What the lock protects. Its value never matters, but its races do. */
  int data;

  private final Role[] roles;

  /** Tasks beyond the roles take them again from the start. */
  protected SharedClient(L lock, Role... roles) {
    this.lock = lock;
    this.roles = roles;
    SchedulerModel.setUp();
    SchedulerModel.give(Holds::ofTask);
  }

  /** Returns {@code RetractingSharedLock.tla}, which has the same phases. */
  public static Spec retractingContract() {
    return Spec.of(Specs.module("contracts/RetractingSharedLock"))
        .invariants("Exclusion")
        .weakNext("WeakNext");
  }

  /** Whether each task makes one call, and not calls for ever. */
  protected boolean callsOnce() {
    return false;
  }

  /** Returns how a writer downgrades, if it can. */
  protected @Nullable Consumer<L> downgrade() {
    return null;
  }

  /** Makes a call for the read side, and returns whether it got the lock. */
  protected boolean acquireRead(Role role) {
    return acquire(role, LockCalls.READ, lock.readLock());
  }

  @Override
  public void run(int task) {
    Role role = roles[task % roles.length];
    do {
      Steps.idle();
      boolean either = role == Role.ANY || role == Role.TIMED;
      boolean reads =
          either ? Steps.choose(2) == 0 : role == Role.READER || role == Role.TIMED_READER;
      if (reads && acquireRead(role)) {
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
    Consumer<L> downgrade = downgrade();
    if (downgrade != null
        && (role == Role.DOWNGRADER || (role == Role.ANY && Steps.choose(2) == 1))) {
      Steps.enter("downgrade");
      downgrade.accept(lock);
      read();
    } else {
      Steps.enter("unlock");
      lock.writeLock().unlock();
    }
  }

  protected void endReading() {
    Steps.pause("end of critical section");
  }

  protected void endWriting() {
    Steps.pause("end of critical section");
  }
}
