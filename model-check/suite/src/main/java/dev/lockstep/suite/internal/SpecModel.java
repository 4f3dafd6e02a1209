package dev.lockstep.suite.internal;

import java.nio.file.Path;

/**
 * A module for TLC, with a configuration of the same name beside it.
 *
 * @param from the size of the smallest check that runs it
 * @param minTasks the fewest tasks that it has roles for
 * @param maxTasks the most tasks that TLC can finish it with in reasonable time; it gets no more
 */
public record SpecModel(Path module, int from, int minTasks, int maxTasks) {
  /** Takes a path such as {@code osq/Osq}. */
  public static SpecModel of(String path) {
    return new SpecModel(Specs.module(path), 1, 1, Integer.MAX_VALUE);
  }

  public SpecModel upTo(int tasks) {
    return new SpecModel(module, from, minTasks, tasks);
  }

  /** For a model that gives each of its tasks a role. It is left out of a smaller check. */
  public SpecModel exactly(int tasks) {
    return new SpecModel(module, Math.min(tasks, Profile.QUICK.tasks), tasks, tasks);
  }

  /** For a model that is too large for the quick profile. */
  public SpecModel deepOnly() {
    return new SpecModel(module, Profile.DEEP.tasks, minTasks, maxTasks);
  }

  /** Returns how many tasks it runs with when this many are asked for. */
  public int tasksFor(int asked) {
    return Math.max(minTasks, Math.min(asked, maxTasks));
  }
}
