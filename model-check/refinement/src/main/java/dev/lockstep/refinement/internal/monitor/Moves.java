package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Asks the evaluator which actions lead from one image to another, and remembers the answers. */
final class Moves {
  /** Receives an action, and the secret after it. */
  interface Sink {
    void accept(int action, int secret);
  }

  /** The actions of one part that a secret alone does not rule out. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Candidates(int[] actions, BitSet takenBefore) {}

  private final ObservedSpec spec;
  private final Evaluator evaluator;
  private final int[][] actionsOfPart;
  private final Watch watch;

  private final List<Candidates> candidates = new ArrayList<>();
  private final PairCache candidatesOf = new PairCache(this::findCandidates);

  /** For each part, image, secret and next image: where its moves end in {@link #moves}. */
  private final TupleTable questions = new TupleTable(4);

  private final IntPages moveEnds = new IntPages();

  /** Two numbers a move: the action, and the secret after it. */
  private final IntPages moves = new IntPages();

  Moves(ObservedSpec spec, int[][] actionsOfPart, Watch watch) {
    this.spec = spec;
    this.evaluator = spec.evaluator;
    this.actionsOfPart = actionsOfPart;
    this.watch = watch;
    moveEnds.add(0);
  }

  void between(int part, int from, int secret, int to, Sink sink) {
    int question = questions.intern(new int[] {part, from, secret, to});
    if (question == moveEnds.size() - 1) {
      evaluate(candidates.get(candidatesOf.get(part, secret)), spec.state(from, secret), to);
      watch.tick(questions.size());
    }
    for (long move = moveEnds.get(question), end = moveEnds.get(question + 1L);
        move < end;
        move++) {
      sink.accept(moves.get(2 * move), moves.get(2 * move + 1));
    }
  }

  /** Returns all that an action allows after a state. */
  List<int[]> all(int action, int[] state) {
    return complete(action, evaluator.successors(action, state));
  }

  private void evaluate(Candidates possible, int[] state, int to) {
    int[] wanted = spec.state(to);
    for (int action : possible.actions()) {
      for (int[] next : complete(action, evaluator.successors(action, state, wanted))) {
        if (!possible.takenBefore().get(action)) {
          // With the image given, an action that forgot an observed variable would go unnoticed.
          all(action, state);
          possible.takenBefore().set(action);
        }
        moves.add(action);
        moves.add(spec.secretOf(next));
      }
    }
    moveEnds.add(Math.toIntExact(moves.size() / 2));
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
