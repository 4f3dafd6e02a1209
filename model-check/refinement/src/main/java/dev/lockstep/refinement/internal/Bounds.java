package dev.lockstep.refinement.internal;

import java.util.List;

/**
 * What a search covered.
 *
 * @param subject the scenario or the TLA+ model
 * @param engine "tlc" or "embedded"
 * @param rounds how many calls each task makes
 * @param standIns the classes that were replaced
 * @param reductions what TLC was told to fold together or leave out
 */
public record Bounds(
    String subject,
    String engine,
    int tasks,
    String rounds,
    List<String> standIns,
    List<String> reductions) {
  public static final String UNBOUNDED = "unbounded";

  public String memory() {
    return "sc";
  }
}
