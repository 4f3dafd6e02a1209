package dev.lockstep.refinement.internal;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows a behaviour of a spec with TLC's evaluator, and says what it violates. */
final class SpecReplay {
  private final Evaluator evaluator;
  private final List<int[]> states = new ArrayList<>();
  private final int loopStart;

  /** What could not be evaluated. TLC stops at a violation, and so may never have met it. */
  private final List<SpecException> errors = new ArrayList<>();

  /**
   * Takes the states as text. With a loop, the last of them equals the one at {@code loopStart}.
   *
   * @throws TraceMismatchException if the spec has no such behaviour
   */
  SpecReplay(Evaluator evaluator, List<String> behaviour, int loopStart) {
    this.evaluator = evaluator;
    this.loopStart = loopStart;
    for (String wanted : behaviour) {
      Stream<int[]> candidates =
          states.isEmpty()
              ? evaluator.initialStates().stream()
              : Stream.concat(Stream.of(last()), successors(last()));
      states.add(
          candidates
              .filter(state -> Values.stateText(evaluator.named(state)).equals(wanted))
              .findFirst()
              .orElseThrow(
                  () ->
                      errors.isEmpty()
                          ? new TraceMismatchException(
                              Math.max(0, states.size() - 1), "the spec does not allow its state")
                          : errors.get(errors.size() - 1)));
      errors.clear();
    }
    if (states.isEmpty()
        || loopStart >= states.size()
        || (loopStart >= 0 && !Arrays.equals(states.get(loopStart), last()))) {
      throw new TraceMismatchException(Math.max(0, states.size() - 2), "its loop does not close");
    }
  }

  List<int[]> states() {
    return states;
  }

  private int[] last() {
    return states.get(states.size() - 1);
  }

  private Stream<int[]> successors(int[] state) {
    return IntStream.range(0, evaluator.actions().size())
        .boxed()
        .flatMap(action -> attempt(() -> evaluator.successors(action, state)).stream())
        .flatMap(List::stream);
  }

  private <T> Optional<T> attempt(Supplier<T> evaluation) {
    try {
      return Optional.of(evaluation.get());
    } catch (SpecException e) {
      errors.add(e);
      return Optional.empty();
    }
  }

  boolean violates(Claim claim) {
    return attempt(() -> evaluator.isBrokenBy(claim.name(), states, loopStart)).orElse(false);
  }

  boolean endsInDeadlock() {
    int earlier = errors.size();
    return loopStart < 0 && successors(last()).toList().isEmpty() && errors.size() == earlier;
  }

  /** Returns the message of an {@code Assert} that has failed in one of the other methods. */
  Optional<String> failedAssert() {
    return errors.stream()
        .map(error -> String.valueOf(error.getMessage()))
        .filter(message -> message.contains(Evaluator.FAILED_ASSERT))
        .map(message -> message.replaceFirst("^.*?the second argument was: ?", ""))
        .findFirst();
  }

  /** Returns the place of a temporal conjunct of the specification that it does not meet. */
  Optional<String> unmetConjunct() {
    return evaluator.unmetBy(states, loopStart);
  }
}
