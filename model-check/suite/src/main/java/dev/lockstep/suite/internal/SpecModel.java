package dev.lockstep.suite.internal;

import java.nio.file.Path;

/**
 * A module for TLC, with a configuration of the same name beside it.
 *
 * @param maxTasks the most tasks that TLC can finish it with in reasonable time; it gets no more
 */
public record SpecModel(Path module, int maxTasks) {
  /** Takes a path such as {@code osq/Osq}. */
  public static SpecModel of(String path) {
    return new SpecModel(Specs.module(path), Integer.MAX_VALUE);
  }

  public SpecModel upTo(int tasks) {
    return new SpecModel(module, tasks);
  }
}
