package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.internal.tlc.Temporal.Atom;
import dev.lockstep.tla.internal.tlc.Temporal.Junction;
import dev.lockstep.tla.internal.tlc.Temporal.Modal;
import dev.lockstep.tla.internal.tlc.Temporal.StrongFairness;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tlc2.tool.TLCState;
import tlc2.tool.impl.Tool;

/** Evaluates temporal formulas on a behaviour that ends in a loop. It needs no tableau. */
final class Lasso {
  private final Tool tool;
  private final List<TLCState> states;
  private final int loopStart;
  private final int length;
  private final IdentityHashMap<Temporal, Map<Integer, Boolean>> known = new IdentityHashMap<>();

  /**
   * The last state equals the one at {@code loopStart}. If that is the last, or is -1, the last
   * state stays for ever.
   */
  Lasso(Tool tool, List<TLCState> states, int loopStart) {
    this.tool = tool;
    this.states = states;
    this.loopStart = loopStart < 0 ? states.size() - 1 : loopStart;
    length = Math.max(states.size() - 1, this.loopStart + 1);
  }

  boolean satisfies(Temporal formula) {
    return holds(formula, 0);
  }

  private boolean holds(Temporal formula, int position) {
    Map<Integer, Boolean> answers = known.computeIfAbsent(formula, any -> new HashMap<>());
    Boolean answer = answers.get(position);
    if (answer == null) {
      answer = evaluate(formula, position);
      answers.put(position, answer);
    }
    return answer;
  }

  private boolean evaluate(Temporal formula, int position) {
    if (formula instanceof Junction junction) {
      List<Temporal> parts = junction.parts();
      return decide(junction.all(), 0, parts.size(), part -> holds(parts.get(part), position));
    } else if (formula instanceof Modal modal) {
      return position > loopStart
          ? holds(modal, loopStart)
          : decide(modal.always(), position, length, later -> holds(modal.body(), later));
    } else if (formula instanceof StrongFairness fairness) {
      return holds(fairness.expanded(), loopStart);
    }
    return formula instanceof Atom atom
        && LiveNodes.leaf(atom)
            .eval(
                tool, states.get(position), states.get(Math.min(position + 1, states.size() - 1)));
  }

  private static boolean decide(boolean all, int from, int to, IntPredicate test) {
    return all
        ? IntStream.range(from, to).allMatch(test)
        : IntStream.range(from, to).anyMatch(test);
  }
}
