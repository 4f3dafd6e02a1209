package dev.lockstep.locks.internal.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.locks.Threads;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LiveTasksTest {
  private final LiveTasks tasks = new LiveTasks(new TaskTable());

  /** The listener refers to the thread, as a user's may. */
  private WeakReference<Thread> aThreadThatHasEnded() throws Exception {
    return Threads.elsewhere(
        () -> {
          Thread self = Thread.currentThread();
          PiTask.of(tasks.current()).listen(priority -> self.interrupt());
          return new WeakReference<>(self);
        });
  }

  private static void awaitCollection(Reference<?> reference) throws InterruptedException {
    while (!reference.refersTo(null)) {
      System.gc();
      Thread.sleep(5);
    }
  }

  @Test
  void anEndedThreadIsCollectedWithNoFurtherCallAndALiveOneKeepsItsTask() throws Exception {
    long token = tasks.current().token;
    awaitCollection(aThreadThatHasEnded());
    awaitCollection(aThreadThatHasEnded());
    assertThat(tasks.current().token).isEqualTo(token);
  }

  @Test
  void sweepingBeginsAgainAfterTheLastThreadHasGone() throws Exception {
    awaitCollection(aThreadThatHasEnded());
    awaitCollection(aThreadThatHasEnded());
  }

  private static final class Lookalike extends Thread {
    Lookalike(Runnable work) {
      super(work);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Lookalike;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  private static Task onALookalike(Callable<Task> work) throws Exception {
    FutureTask<Task> result = new FutureTask<>(work);
    new Lookalike(result).start();
    return result.get();
  }

  @Test
  void threadsThatClaimToBeEqualHaveATaskEach() throws Exception {
    onALookalike(
        () -> {
          Task mine = tasks.current();
          assertThat(onALookalike(tasks::current)).isNotSameAs(mine);
          return mine;
        });
  }
}
