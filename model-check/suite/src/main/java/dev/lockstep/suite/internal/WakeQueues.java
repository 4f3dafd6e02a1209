package dev.lockstep.suite.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.scheduler.RealScheduler;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of a task's one node for queued wake-ups. Some show that {@link WakeQueue} loses no
 * wake-up, and the others that a lock copes with one that another waker sends for it.
 */
public final class WakeQueues {
  /** Stands in for {@link WakeQueue}: another waker has each node, and is just about to wake. */
  static final class Early {
    Early(Task task) {}

    static @Nullable Early add(@Nullable Early queue, Task task) {
      Scheduler.wake(task);
      return queue;
    }

    static void wakeAll(@Nullable Early queue) {}
  }

  /** Each waker has news, and queues any order of the sleepers, who have to hear all of it. */
  static class Wakers implements Workload {
    private final AtomicInteger[] news = {new AtomicInteger(), new AtomicInteger()};
    private final AtomicReferenceArray<Task> sleepers =
        new AtomicReferenceArray<>(Steps.tasks() - news.length);

    @Override
    public void run(int task) {
      if (task >= news.length) {
        listen(task - news.length);
        return;
      }
      for (int each = 0; each < sleepers.length(); each++) {
        Steps.await(sleepers.get(each) != null);
      }
      news[task].setOpaque(1);
      WakeQueue queue = null;
      for (int each = 0; each < sleepers.length(); each++) {
        queue = WakeQueue.add(queue, sleepers.get(task == 0 ? each : sleepers.length() - 1 - each));
      }
      WakeQueue.wakeAll(queue);
    }

    private void listen(int index) {
      Task self = Scheduler.current();
      sleepers.set(index, self);
      Scheduler.beginWait(self, this);
      while (news[0].getOpaque() == 0 || news[1].getOpaque() == 0) {
        Scheduler.sleep(self, WaitMode.UNINTERRUPTIBLE, 0);
        Scheduler.rearm(self);
      }
      Scheduler.endWait(self);
    }
  }

  static final class OnModel extends Wakers {
    OnModel() {
      SchedulerModel.setUp();
    }
  }

  private WakeQueues() {}

  /** Returns the real class's scenario, and then the lock's with early wake-ups. */
  public static List<Scenario> beside(Scenario ofLock) {
    return List.of(
        Scenario.of(OnModel.class)
            .named("wake-queue")
            .tasks(4)
            .standIn(Scheduler.class, SchedulerModel.class),
        early(ofLock));
  }

  /** Takes a scenario of {@link SleepingLocks#whole} that does not refine an algorithm spec. */
  public static Scenario early(Scenario ofLock) {
    return ofLock.named(ofLock.name() + "-early-wake").standIn(WakeQueue.class, Early.class);
  }

  /** Under weak memory, a wake-up that is left to another waker brings the first one's news too. */
  public static Scenario weak() {
    return RealScheduler.under(Scenario.of(Wakers.class))
        .named("wake-queue")
        .clockMoves(0)
        .memory(MemoryModel.WEAK)
        .history(WeakScenarios.SHORT_HISTORY);
  }
}
