package dev.lockstep.refinement.internal;

/**
 * A property, as reports name it.
 *
 * @param words what it says
 * @param fairness what it assumes of the scheduler, or "none"
 */
public record Claim(String name, Kind kind, String words, String fairness) {
  public static final String NO_FAIRNESS = "none";

  public Claim(String name, Kind kind, String words) {
    this(name, kind, words, NO_FAIRNESS);
  }
}
