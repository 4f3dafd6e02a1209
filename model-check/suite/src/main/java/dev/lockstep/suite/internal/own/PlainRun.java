package dev.lockstep.suite.internal.own;

import dev.lockstep.refinement.internal.Definition;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A user's code in a form that needs no explorer.
 *
 * @param className a class with a {@code main}, or a workload
 * @param tasks how many threads run the workload; 0 for a {@code main}
 * @param generated class files that take the place of all others, by the name of their resource
 * @param words what runs, in a sentence
 */
public record PlainRun(
    String className,
    int tasks,
    List<String> arguments,
    List<Path> classPath,
    Map<String, byte[]> generated,
    String words) {
  static PlainRun of(Definition scenario, String words) {
    return new PlainRun(
        scenario.workload,
        scenario.tasks,
        List.of(),
        scenario.classPath,
        scenario.generated,
        words);
  }
}
