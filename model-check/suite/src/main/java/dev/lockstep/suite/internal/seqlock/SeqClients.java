package dev.lockstep.suite.internal.seqlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.SeqCount;
import dev.lockstep.locks.SeqLatch;
import dev.lockstep.locks.SeqLock;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.suite.internal.ExclusiveClient;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.locks.Lock;

/** The workloads of the data's readers and writers. */
@SuppressWarnings("LockNotBeforeTry") // A failure ends the run.
final class SeqClients {
  private SeqClients() {}

  /** A bare count, with a lock of the caller's. */
  static final class OfCount extends SnapshotClient {
    private final SeqCount subject = new SeqCount();
    private final QSpinLock lock = new QSpinLock();

    @Override
    void write() {
      lock.lock();
      subject.writeBegin();
      beginWriting();
      writeTo(data);
      endWriting();
      subject.writeEnd();
      lock.unlock();
    }

    @Override
    Halves.Seen read() {
      Steps.enter("read");
      boolean waits = Steps.choose(2) == 0;
      while (true) {
        long start = waits ? subject.readBegin() : subject.tryReadBegin();
        Halves.Seen seen = readFrom(data);
        if (!subject.readRetry(start)) {
          return seen;
        }
      }
    }
  }

  static final class OfLock extends SnapshotClient {
    private final SeqLock subject = new SeqLock();

    @Override
    void write() {
      subject.writeLock().lock();
      beginWriting();
      writeTo(data);
      endWriting();
      subject.writeLock().unlock();
    }

    @Override
    Halves.Seen read() {
      // A reader that stalls under the lock would rightly hold the writers up.
      int way = Steps.choose(Rules.readersStall() ? 2 : 4);
      Steps.enter(way < 2 ? "read" : way == 2 ? "read or lock" : "read locked");
      return switch (way) {
        case 0 -> subject.read(() -> readOrThrow(data));
        case 1 -> readInLoop();
        case 2 -> subject.readOrLock(() -> readOrThrow(data));
        default -> readLocked();
      };
    }

    private Halves.Seen readInLoop() {
      long start;
      Halves.Seen seen;
      do {
        start = subject.readBegin();
        seen = readFrom(data);
      } while (subject.readRetry(start));
      return seen;
    }

    private Halves.Seen readLocked() {
      subject.readLock().lock();
      Halves.Seen seen = readFrom(data);
      subject.readLock().unlock();
      return seen;
    }
  }

  static final class OfLatch extends SnapshotClient {
    private final Halves spare = new Halves();
    private final SeqLatch<Halves> subject = new SeqLatch<>(data, spare);

    @Override
    void write() {
      subject.update(
          copy -> {
            if (copy == data) {
              beginWriting();
            }
            writeTo(copy);
            if (copy == spare) {
              endWriting();
            }
          });
    }

    @Override
    Halves.Seen read() {
      Steps.enter("read");
      return subject.read(SnapshotClient::readOrThrow);
    }
  }

  /** Either side of a seqlock is an exclusive lock, with any of the four calls. */
  static final class Sides extends ExclusiveClient {
    private final SeqLock subject = new SeqLock();
    @Unwatched private boolean writes;

    Sides() {
      SchedulerModel.give(Holds::ofTask);
    }

    private Lock side(boolean writing) {
      return writing ? subject.writeLock() : subject.readLock();
    }

    @Override
    protected boolean acquire() {
      boolean writing = Steps.choose(2) == 0;
      boolean taken = LockCalls.EXCLUSIVE.any(side(writing));
      writes = taken ? writing : writes;
      return taken;
    }

    @Override
    protected void release() {
      side(writes).unlock();
    }
  }

  /** A writer may keep the lock for ever, and whoever waits for it has to yield. */
  static final class Keeping implements Workload {
    private final SeqLock subject = new SeqLock();

    @Override
    public void run(int task) throws InterruptedException {
      Steps.enter("calls");
      int way = Steps.choose(3);
      if (way == 0) {
        long unused = subject.readBegin();
        return;
      }
      if (way == 1) {
        subject.writeLock().lock();
      } else {
        subject.writeLock().lockInterruptibly();
      }
      Steps.rest();
      subject.writeLock().unlock();
    }
  }
}
