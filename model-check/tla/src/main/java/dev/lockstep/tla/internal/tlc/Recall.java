package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.tlc.Successors.Generator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import tlc2.tool.impl.Tool;
import tlc2.value.impl.Value;

/**
 * Answers an evaluator's questions from the same {@link Memo}s that TLC's search has. When anything
 * goes wrong with an action or a formula, an error in the spec included, that one is left to TLC
 * from then on. It serves one thread at a time.
 */
final class Recall {
  /** An action with more successors is better asked for one of them. */
  private static final int MAX_SUCCESSORS = 256;

  private static final long BYTES = Runtime.getRuntime().maxMemory() / 64;

  private static boolean atWork;

  private final Tool tool;
  private final IntFunction<Value> valueOfId;
  private final ToIntFunction<Value> idOfValue;
  private final ValueTable table = new ValueTable(BYTES, 0);
  private final AtomicLong memoBytes = new AtomicLong(BYTES);
  private final Map<Integer, Shortcut<Generator>> generators = new HashMap<>();

  /** By the evaluator's id. */
  private @Nullable Interned[] entries = Interned.NO_CELLS;

  /** By an entry's id: the evaluator's, plus one. */
  private int[] ids = {};

  /** Takes the evaluator's numbering of values. */
  Recall(Tool tool, IntFunction<Value> valueOfId, ToIntFunction<Value> idOfValue) {
    this.tool = tool;
    this.valueOfId = valueOfId;
    this.idOfValue = idOfValue;
  }

  /** A formula that is taken apart when it is first used. */
  private static final class Shortcut<P> {
    private final Supplier<P> takeApart;
    private @Nullable P parts;
    private boolean failed = !JavaModules.areBuiltIn();

    Shortcut(Supplier<P> takeApart) {
      this.takeApart = takeApart;
    }

    <R> Optional<R> ask(Function<P, R> question) {
      if (failed) {
        return Optional.empty();
      }
      atWork = true;
      try {
        parts = parts != null ? parts : takeApart.get();
        return Optional.of(question.apply(parts));
      } catch (RuntimeException | StackOverflowError e) {
        failed = true;
        return Optional.empty();
      } finally {
        atWork = false;
      }
    }
  }

  /** Whether the evaluation in progress will be remembered. */
  static boolean isAtWork() {
    return atWork;
  }

  /** Takes note that TLC has listed so many successors of an action, which shows that it can. */
  void noteSuccessors(int action, int count) {
    if (count > 0 && count <= MAX_SUCCESSORS && !generators.containsKey(action)) {
      Term term = new Term(tool.getActions()[action].pred, tool.getActions()[action].con);
      generators.put(action, new Shortcut<>(() -> new Successors(tool, table, memoBytes).of(term)));
    }
  }

  /** Returns the successors that have the values that {@code wanted} assigns, if it knows them. */
  Optional<List<int[]>> successors(int action, int[] state, int[] wanted) {
    Shortcut<Generator> shortcut = generators.get(action);
    return shortcut == null
        ? Optional.empty()
        : shortcut.ask(generator -> matching(generator, state, wanted));
  }

  private List<int[]> matching(Generator generator, int[] state, int[] wanted) {
    List<Interned[]> all = new ArrayList<>();
    if (!generator.addTo(all, new Step(entriesOf(state), Step.NONE))
        || all.size() > MAX_SUCCESSORS) {
      throw new NoShortcutException("the successors are incomplete, or too many");
    }
    List<int[]> found = new ArrayList<>();
    for (Interned[] successor : all) {
      if (agrees(successor, wanted)) {
        int[] next = new int[successor.length];
        Arrays.setAll(next, i -> idOf(successor[i]));
        found.add(next);
      }
    }
    return found;
  }

  private boolean agrees(Interned[] successor, int[] wanted) {
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i] != Evaluator.UNASSIGNED && wanted[i] != idOf(successor[i])) {
        return false;
      }
    }
    return true;
  }

  /** Returns a test of a step, which gives the formula's value if it knows it. */
  BiFunction<int[], int[], Optional<Boolean>> test(Term formula) {
    Shortcut<Predicate<Step>> shortcut =
        new Shortcut<>(() -> new Tests(tool, table, memoBytes).of(formula));
    return (from, to) -> shortcut.ask(test -> test.test(new Step(entriesOf(from), entriesOf(to))));
  }

  private Interned[] entriesOf(int[] state) {
    Interned[] result = new Interned[state.length];
    for (int i = 0; i < state.length; i++) {
      result[i] = state[i] == Evaluator.UNASSIGNED ? Interned.UNASSIGNED : entryOf(state[i]);
    }
    return result;
  }

  private Interned entryOf(int id) {
    if (id >= entries.length) {
      entries = Arrays.copyOf(entries, 2 * id + 1);
    }
    Interned entry = entries[id];
    if (entry == null) {
      entry = table.intern(valueOfId.apply(id));
      entries[id] = entry;
    }
    return entry;
  }

  private int idOf(Interned entry) {
    int index = entry.assigned().id;
    if (index >= ids.length) {
      ids = Arrays.copyOf(ids, 2 * index + 1);
    }
    if (ids[index] == 0) {
      ids[index] = 1 + idOfValue.applyAsInt(entry.value);
    }
    return ids[index] - 1;
  }
}
