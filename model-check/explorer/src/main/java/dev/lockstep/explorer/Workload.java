package dev.lockstep.explorer;

/**
 * The code that the explorer runs. Its no-argument constructor runs first, alone, and then {@link
 * #run} runs once in each task, all on the same object.
 */
public interface Workload {
  /**
   * Runs one task. It may loop for ever. Whatever it throws is a violation.
   *
   * @param task the task's index, from zero
   */
  void run(int task) throws Exception;
}
