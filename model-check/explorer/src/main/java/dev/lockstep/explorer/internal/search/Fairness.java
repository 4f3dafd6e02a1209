package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.Steps;

/** What is assumed on top of weak fairness for each task. */
public enum Fairness {
  /** No task loses the race of one compare-and-set loop for ever, as {@link LostRaces} has it. */
  RETRIES_SUCCEED("A retried compare-and-set succeeds in the end."),

  /** No timer of {@link Steps#runsOut} says "not yet" for ever without being restarted. */
  TIMERS_RUN_OUT("A timer that is not restarted runs out."),

  /** A task in {@link Steps#awaitFairly} whose condition holds again and again goes on. */
  FAIR_WAITS("An inner lock that is stood in for starves nobody."),

  /** No task tells {@link Steps#tried} of failures alone from some point on. */
  TRYLOCKS_SUCCEED("An inner trylock that is retried succeeds in the end.");

  public final String words;

  Fairness(String words) {
    this.words = words;
  }
}
