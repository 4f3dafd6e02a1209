package dev.lockstep.refinement.internal;

import java.util.List;

/**
 * A counterexample: enough to show it, and to replay it.
 *
 * @param property the name of the violated property
 * @param words what the property says
 * @param stateHeading the heading of the state column, or empty if the states are not to be shown
 * @param initialState the state before the first step
 * @param loopStart the index of the step from which the rest repeats for ever, or -1; it equals the
 *     number of steps if the last state is never left
 * @param ending sentences on what went wrong
 */
public record Trace(
    String property,
    String words,
    String stateHeading,
    String initialState,
    List<Step> steps,
    int loopStart,
    List<String> ending) {
  /** In place of an action's name: the step is the first that the spec does not allow. */
  public static final String NO_ACTION = "not allowed by the spec";

  /**
   * One step.
   *
   * @param task the index of the task that took it
   * @param alternative which of the step's alternatives it was; 0 in a trace of a spec
   * @param state the state after it
   * @param action the spec's action that it is, or empty if the spec does not see it or is no
   *     longer followed
   */
  public record Step(int task, int alternative, List<Line> lines, String state, String action) {}

  /**
   * Something that a step did.
   *
   * @param source where, as in {@code Lock.java:12 unlock}; a spec's action; or empty
   * @param call the method of the JDK that {@code source} has called, if this happens within it
   * @param plain whether it is a plain access, which is shown only where it matters
   * @param key what a replay compares: the text, in words that stay the same from release to
   *     release
   */
  public record Line(String source, String call, String text, boolean plain, String key) {
    public Line(String source, String text, boolean plain) {
      this(source, "", text, plain, text);
    }

    /** As in {@code Lock.java:12 unlock, in Condition.signal}. */
    public String place() {
      return call.isEmpty() ? source : source + ", in " + call;
    }
  }
}
