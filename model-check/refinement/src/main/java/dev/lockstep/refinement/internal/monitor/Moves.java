package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Asks the evaluator which actions lead from one image to another, and remembers the answers. */
final class Moves {
  /** Receives an action, and the secret after it. */
  interface Sink {
    void accept(int action, int secret);
  }

  /** The actions of one part that a secret alone does not rule out. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Candidates(int[] actions, BitSet takenBefore) {}

  /** For each question that one action has been asked, the secrets that it leads to. */
  private record Answers(Projection questions, List<int[]> secrets) {}

  private static final int[] NO_SECRETS = {};

  private final ObservedSpec spec;
  private final Evaluator evaluator;
  private final int[][] actionsOfPart;
  private final Watch watch;

  private final List<Candidates> candidates = new ArrayList<>();
  private final PairCache candidatesOf = new PairCache(this::findCandidates);

  private final @Nullable Answers[] answers;
  private long asked;

  Moves(ObservedSpec spec, int[][] actionsOfPart, Watch watch) {
    this.spec = spec;
    this.evaluator = spec.evaluator;
    this.actionsOfPart = actionsOfPart;
    this.watch = watch;
    answers = new Answers[evaluator.actions().size()];
  }

  void between(int part, int from, int secret, int to, Sink sink) {
    Candidates possible = candidates.get(candidatesOf.get(part, secret));
    int[] before = spec.values(from);
    int[] after = from == to ? before : spec.values(to);
    for (int action : possible.actions()) {
      Answers known = answersOf(action);
      int question = known.questions().idOf(before, after, secret);
      if (question == known.secrets().size()) {
        known.secrets().add(evaluate(action, possible, spec.state(from, secret), to));
        watch.tick(++asked);
      }
      for (int next : known.secrets().get(question)) {
        sink.accept(action, next);
      }
    }
  }

  private Answers answersOf(int action) {
    if (answers[action] == null) {
      answers[action] =
          new Answers(
              new Projection(spec.observedVariables(), evaluator.usedBy(action)),
              new ArrayList<>());
    }
    return Objects.requireNonNull(answers[action]);
  }

  /** Returns all that an action allows after a state. */
  List<int[]> all(int action, int[] state) {
    return complete(action, evaluator.successors(action, state));
  }

  private int[] evaluate(int action, Candidates possible, int[] state, int to) {
    List<int[]> found = complete(action, spec.successors(action, state, to));
    if (found.isEmpty()) {
      return NO_SECRETS;
    }
    if (!possible.takenBefore().get(action)) {
      // With the image given, an action that forgot an observed variable would go unnoticed.
      all(action, state);
      possible.takenBefore().set(action);
    }
    int[] secrets = new int[found.size()];
    Arrays.setAll(secrets, i -> spec.secretOf(found.get(i)));
    return secrets;
  }

  private int findCandidates(int part, int secret) {
    int[] state = spec.secretAlone(secret);
    int[] actions =
        Arrays.stream(actionsOfPart[part]).filter(a -> mayBeEnabled(a, state)).toArray();
    candidates.add(new Candidates(actions, new BitSet()));
    return candidates.size() - 1;
  }

  private boolean mayBeEnabled(int action, int[] secretAlone) {
    try {
      return !evaluator.successors(action, secretAlone).isEmpty();
    } catch (SpecException readsTheImage) {
      return true;
    }
  }

  private List<int[]> complete(int action, List<int[]> states) {
    for (int[] next : states) {
      for (int i = 0; i < next.length; i++) {
        if (next[i] == Evaluator.UNASSIGNED) {
          throw new SpecException(
              evaluator.actions().get(action)
                  + " gives "
                  + evaluator.variables().get(i)
                  + " no next value");
        }
      }
    }
    return states;
  }
}
