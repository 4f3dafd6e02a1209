package dev.lockstep.suite.internal.seqlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.Arrays;

/**
 * The harness for the seqcount, the seqlock and the latch. Each task idles, and then writes or
 * reads. Its phases and its books are those of {@code Snapshots}.
 */
abstract class SnapshotClient implements Workload {
  /** A scenario's constants. */
  static final class Rules {
    private Rules() {}

    /** Whether the writers never stop. They then leave the data as it is. */
    static native boolean endless();

    /** Whether a lockless reader may stop for good between the two halves. */
    static native boolean readersStall();

    /** Whether a writer may. */
    static native boolean writersStall();
  }

  private static final class Result {
    @Unwatched int first;
    @Unwatched int second;
  }

  final Halves data = new Halves();
  private final Result[] got = new Result[Steps.tasks()];
  @Unwatched private int begun;
  @Unwatched private int done;

  SnapshotClient() {
    SchedulerModel.setUp();
    SchedulerModel.give(Holds::ofTask);
    Arrays.setAll(got, task -> new Result());
  }

  /** Calls {@link #beginWriting}, {@link #writeTo} and {@link #endWriting}, under the lock. */
  abstract void write();

  /** Enters the phase of a call, and makes it. */
  abstract Halves.Seen read();

  @Override
  public final void run(int task) {
    while (true) {
      Steps.idle();
      if (Steps.choose(2) == 0) {
        Steps.enter("write");
        write();
        done = begun;
      } else {
        show(got[task], read());
      }
    }
  }

  private static void show(Result result, Halves.Seen seen) {
    result.first = seen.first();
    result.second = seen.second();
    Steps.enter("got");
    Steps.pause("uses the data");
    result.first = 0;
    result.second = 0;
  }

  final void beginWriting() {
    begun += Rules.endless() ? 0 : 1;
    Steps.enter("writing");
  }

  final void writeTo(Halves copy) {
    copy.write(begun, () -> stallIf(Rules.writersStall()));
  }

  final void endWriting() {
    Steps.enter("unlock");
  }

  static Halves.Seen readFrom(Halves copy) {
    return copy.read(() -> stallIf(Rules.readersStall()));
  }

  /** As a body that indexes an array with what it has read might, this one may throw if torn. */
  static Halves.Seen readOrThrow(Halves copy) {
    Halves.Seen seen = readFrom(copy);
    if (seen.first() != seen.second() && Steps.choose(2) == 1) {
      throw new IllegalStateException("a torn read has thrown, and was not dropped");
    }
    return seen;
  }

  private static void stallIf(boolean stalls) {
    if (stalls) {
      Steps.rest();
    }
  }
}
