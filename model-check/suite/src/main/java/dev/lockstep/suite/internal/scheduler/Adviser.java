package dev.lockstep.suite.internal.scheduler;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.internal.scheduler.PerThread;
import dev.lockstep.locks.internal.scheduler.Shortcut;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@code Scheduler}, and holds a sleeping lock to the rules of its calls: a spin is
 * started, and ends when it is told to, and a time that is tested is one that the scheduler gave.
 * The other model lets a lock ask again until it likes the answer, and ignores times.
 */
final class Adviser {
  // A clock may start anywhere, so no time that a lock makes up means anything.
  private static final long PATIENCE_END = 101;
  private static final long READER_SPIN_END = 102;

  private static final Books[] BOOKS = books();

  private static final class Books {
    @Unwatched @Nullable Task task;
    @Unwatched boolean maySpin;
  }

  private Adviser() {}

  private static Books[] books() {
    Books[] books = new Books[Steps.tasks()];
    for (int task = 0; task < books.length; task++) {
      books[task] = new Books();
    }
    return books;
  }

  private static Books mine() {
    return BOOKS[Steps.task()];
  }

  static Task current() {
    Books mine = mine();
    if (mine.task == null) {
      mine.task = new Task(Steps.task() + 1, 0);
    }
    return mine.task;
  }

  static <T extends PerThread> Shortcut<T> shortcut(Supplier<T> source) {
    return new Shortcut<>(source, new PerThread[0]);
  }

  static <T extends PerThread> T own(Shortcut<T> shortcut) {
    return shortcut.source().get();
  }

  static void linger(BooleanSupplier obstacle, long owner, WaitMode mode, long deadline) {}

  static void sitOut(BooleanSupplier isFree) {}

  static void startSpinning(Task self) {
    mine().maySpin = true;
  }

  static void startBackingOff(Task self) {
    startSpinning(self);
  }

  static boolean keepSpinning(Task self, long owner) {
    require(mine().maySpin, "a spin was not started, or goes on after it was told to end");
    mine().maySpin = Steps.choose(2) == 0;
    return mine().maySpin;
  }

  static long startPatience(Task self) {
    return PATIENCE_END;
  }

  static boolean isOutOfPatience(Task waiter, long patienceEnd) {
    require(patienceEnd == PATIENCE_END, "a waiter's patience ends at a time that nobody gave it");
    return Steps.choose(2) == 0;
  }

  static long readerSpinEnd(long readers) {
    return READER_SPIN_END;
  }

  static boolean isReaderSpinOver(long readerSpinEnd) {
    require(readerSpinEnd == READER_SPIN_END, "a spin ends at a time that nobody gave it");
    return Steps.choose(2) == 0;
  }

  static void beginWait(Task self, Object lock) {}

  /** It may last for good, or end at any time. */
  static void sleep(Task self, WaitMode mode, long deadline) {
    Steps.rest();
  }

  static boolean mustGiveUp(WaitMode mode, long deadline) {
    return false;
  }

  static void rearm(Task self) {}

  static void saveState(Task self) {}

  static void restoreState(Task self) {}

  static void wakeLockWaiter(Task task) {}

  static void endWait(Task self) {}

  static void wake(Task task) {}

  static int wakeBatch() {
    return Steps.tasks();
  }

  static void priorityChanged(@Nullable IntConsumer listener, int priority) {}

  static void atExit(Task self, Consumer<Task> exit) {}

  static @Nullable Task findTask(int id) {
    return BOOKS[id - 1].task;
  }

  static int futexBuckets() {
    return 1;
  }
}
