package dev.lockstep.locks.internal.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.Threads;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.locks.internal.qspinlock.McsNode;
import dev.lockstep.locks.internal.qspinlock.QSpinWord;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class TaskTableTest {
  @Test
  void liveTasksHaveDistinctIdsAndAreFoundByThem() {
    TaskTable table = new TaskTable();
    List<Task> tasks = Stream.generate(table::register).limit(70_000).toList();
    assertThat(tasks).allMatch(task -> task.id > 0 && table.find(task.id) == task);
    assertThat(QSpinWord.tail(QSpinWord.withTail(QSpinWord.LOCKED, 70_000))).isEqualTo(70_000);
  }

  @Test
  void theRecordOfAThreadThatEndedIsCollectedThoughTheQueueLivesOn() throws Exception {
    OptimisticSpinQueue queue = new OptimisticSpinQueue();
    assertThat(queue.lock()).isTrue();
    List<WeakReference<Object>> records =
        Threads.elsewhere(
            () -> {
              assertThat(queue.lock()).isFalse();
              Task self = Scheduler.current();
              return Stream.of(self, OsqNode.of(self), McsNode.of(self))
                  .map(WeakReference<Object>::new)
                  .toList();
            });
    while (records.stream().anyMatch(record -> record.get() != null)) {
      System.gc();
      Thread.sleep(5);
    }
    queue.unlock();
  }

  @Test
  void theIdOfACollectedTaskIsUsedAgain() throws Exception {
    TaskTable table = new TaskTable();
    Task kept = table.register();
    int freed = table.register().id;
    List<Task> later = new ArrayList<>();
    do {
      System.gc();
      Thread.sleep(5);
      later.add(table.register());
    } while (later.get(later.size() - 1).id != freed);
    assertThat(later).noneMatch(task -> task.id == kept.id);
  }
}
