package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Episodes.Episode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Whatever the JDK does on real threads, its models can do; and they do no more than is documented.
 */
class RealThreadsTest {
  private static final int RUNS = 20;

  @ParameterizedTest
  @CsvSource({
    "ClockNeverGoesBack, 2, 1",
    "SleepTakesItsTime, 1, 14422",
    "TaskMayBeSlow, 1, 1 2",
    "Parks, 1, 12",
    "WaitsAlone, 1, 33412212",
    "NotifiedAndInterrupted, 2, 11 22",
    "Locals, 2, 111",
    "Updaters, 1, 15444674154",
    "Lookups, 1, 1677",
    "Exceptions, 1, 1844111",
    "Dice, 1, 41 42 43",
    "LocksAlone, 1, 3338212222",
    "TimeLeft, 1, 1 2 3",
    "TimesOut, 2, 211"
  })
  void aModelAgreesWithTheRealThing(String name, int tasks, String allowed) throws Exception {
    Class<? extends Episode> episode =
        Class.forName(Episodes.class.getName() + "$" + name).asSubclass(Episode.class);
    Set<Long> real = new HashSet<>();
    for (int run = 0; run < RUNS; run++) {
      real.add(onRealThreads(episode.getDeclaredConstructor().newInstance(), tasks));
    }

    Explored explored = Explored.withLockModel(episode, tasks);
    assertThat(explored.failures()).isEmpty();
    assertThat(explored.outcomes("result"))
        .map(outcome -> outcome.get(0))
        .containsAll(real)
        .hasSameElementsAs(Stream.of(allowed.split(" ")).map(Long::valueOf).toList());
  }

  private static long onRealThreads(Episode episode, int tasks)
      throws InterruptedException, ExecutionException {
    List<FutureTask<Integer>> running = new ArrayList<>();
    for (int each = 0; each < tasks; each++) {
      int task = each;
      running.add(
          new FutureTask<>(
              () -> {
                episode.run(task);
                return task;
              }));
      new Thread(running.get(task)).start();
    }
    for (FutureTask<Integer> task : running) {
      task.get();
    }
    return episode.result;
  }
}
