package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.internal.tlc.Successors.Generator;
import dev.lockstep.tla.internal.tlc.Temporal.Atom;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tlc2.tool.Action;
import tlc2.tool.INextStateFunctor;
import tlc2.tool.ITool;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateMut;
import tlc2.tool.impl.Tool;
import tlc2.tool.liveness.LiveExprNode;
import tlc2.value.IMVPerm;

/**
 * Hooks that let TLC's search reuse what its evaluator has worked out for other states. {@link
 * Inquiry} says why that changes no result. Whatever goes wrong here, an error in the spec
 * included, ends the shortcuts: TLC does that piece of work again by itself, and all that follows.
 */
public final class Shortcuts {
  private static final MethodHandle PLAIN_FINGERPRINT =
      Internals.method(TLCStateMut.class, "plain$fingerPrint");

  private static final ThreadLocal<Recent> RECENT = ThreadLocal.withInitial(Recent::new);

  private static volatile @Nullable Shortcuts inUse;

  /** They stay when the rest is given up, since the states seen so far are known by them. */
  private static volatile @Nullable Fingerprints fingerprints;

  private final Tool tool;
  private final ValueTable table;
  private final AtomicLong memoBytes;
  private final IdentityHashMap<Action, Generator> byAction = new IdentityHashMap<>();
  private final Generator[] generators;

  /** By TLC's action or liveness node. Complete before TLC starts its workers. */
  private final IdentityHashMap<Object, Predicate<Step>> tests = new IdentityHashMap<>();

  /** TLC asks many things about the same two states in a row. */
  private static final class Recent {
    /** Whether the thread is in a shortcut. */
    boolean inside;

    private @Nullable TLCState from;
    private @Nullable TLCState to;
    private Step step = new Step(Step.NONE, Step.NONE);

    @SuppressWarnings("ReferenceEquality")
    Step step(ValueTable table, TLCState first, @Nullable TLCState second) {
      if (first != from || second != to) {
        step = new Step(interned(table, first), interned(table, second));
        from = first;
        to = second;
      }
      return step;
    }

    @SuppressWarnings("ReferenceEquality")
    private Interned[] interned(ValueTable table, @Nullable TLCState state) {
      if (state == null || state == TLCState.Empty) {
        return Step.NONE;
      }
      return state == from ? step.from : state == to ? step.to : table.intern(state);
    }
  }

  private Shortcuts(Tool tool, long bytes, int symmetries) {
    this.tool = tool;
    table = new ValueTable(bytes / 2, symmetries);
    memoBytes = new AtomicLong(bytes / 2);
    generators = new Generator[tool.getActions().length];
  }

  /** Puts them to use for a search of the loaded spec, in about this much of the heap. */
  static void install(Tool tool, long bytes) {
    if (tool.getViewSpec() != null
        || Obligations.installed().restricts()
        || !JavaModules.areBuiltIn()
        || tool.getSpecProcessor().getVariablesNodes().length == 0) {
      return;
    }
    IMVPerm[] symmetries = Objects.requireNonNullElse(tool.getSymmetryPerms(), new IMVPerm[0]);
    fingerprints = new Fingerprints(symmetries);
    Shortcuts shortcuts = new Shortcuts(tool, bytes, symmetries.length);
    inUse = shortcuts;
    prepare(shortcuts::takeApart);
  }

  static void uninstall() {
    inUse = null;
    fingerprints = null;
    RECENT.remove();
    Derived.forget();
  }

  /** Whether they have been installed, and not given up. */
  static boolean areInUse() {
    return inUse != null;
  }

  private void takeApart() {
    for (int i = 0; i < generators.length; i++) {
      Action action = tool.getActions()[i];
      generators[i] = new Successors(tool, table, memoBytes).of(new Term(action.pred, action.con));
      byAction.put(action, generators[i]);
    }
    Stream.concat(Stream.of(tool.getInvariants()), Stream.of(tool.getImpliedActions()))
        .forEach(check -> tests.put(check, newTests().of(new Term(check.pred, check.con))));
  }

  /** Takes note of a leaf of the formula that TLC checks liveness with, without its negation. */
  static void note(LiveExprNode leaf, Atom atom) {
    Shortcuts shortcuts = inUse;
    if (shortcuts != null) {
      prepare(() -> shortcuts.tests.put(leaf, shortcuts.test(leaf, atom)));
    }
  }

  private Predicate<Step> test(LiveExprNode leaf, Atom atom) {
    return switch (atom.sort()) {
      case ENABLED -> newTests().remembered((from, to) -> leaf.eval(tool, from, to));
      case CHANGE -> newTests().changeBy(atom.term(), Objects.requireNonNull(atom.subscript()));
      case STATE, STEP, ACTION -> newTests().of(atom.term());
    };
  }

  private Tests newTests() {
    return new Tests(tool, table, memoBytes);
  }

  private static void prepare(Runnable work) {
    RECENT.get().inside = true;
    try {
      work.run();
    } catch (RuntimeException | StackOverflowError e) {
      inUse = null;
    } finally {
      RECENT.get().inside = false;
    }
  }

  /**
   * Runs before each operator that has an effect, or whose value the states do not decide. ToString
   * is one: it shows whether TLC has sorted a value yet.
   */
  public static void refuseImpure() {
    if (Recall.isAtWork() || RECENT.get().inside) {
      inUse = null;
      throw new NoShortcutException("an operator is impure");
    }
  }

  /** In place of a worker's search for all successors. */
  public static boolean addSuccessors(Tool tool, INextStateFunctor worker, TLCState state) {
    Shortcuts shortcuts = inUse;
    List<Interned[]> found = new ArrayList<>();
    int[] ends = shortcuts == null ? null : shortcuts.generate(shortcuts.generators, state, found);
    if (ends == null) {
      return tool.getNextStates(worker, state);
    }
    int action = 0;
    for (int i = 0; i < found.size(); i++) {
      while (ends[action] <= i) {
        action++;
      }
      worker.addElement(state, tool.getActions()[action], ValueTable.state(found.get(i)));
    }
    return false;
  }

  /** In place of the search for one action's successors, with which TLC fills in a tableau. */
  public static StateVec successors(ITool tool, Action action, TLCState state) {
    Shortcuts shortcuts = inUse;
    List<Interned[]> found = new ArrayList<>();
    if (shortcuts == null
        || shortcuts.generate(new Generator[] {shortcuts.byAction.get(action)}, state, found)
            == null) {
      return tool.getNextStates(action, state);
    }
    StateVec states = new StateVec(found.size());
    found.forEach(successor -> states.addElement(ValueTable.state(successor)));
    return states;
  }

  /** Returns the size of {@code found} after each generator, or null if TLC has to take over. */
  private int @Nullable [] generate(Generator[] all, TLCState state, List<Interned[]> found) {
    Recent thread = RECENT.get();
    thread.inside = true;
    try {
      Step step = thread.step(table, state, null);
      int[] ends = new int[all.length];
      for (int i = 0; i < all.length; i++) {
        if (!all[i].addTo(found, step)) {
          throw new NoShortcutException("a successor is incomplete");
        }
        ends[i] = found.size();
      }
      return ends;
    } catch (RuntimeException | StackOverflowError e) {
      inUse = null;
      return null;
    } finally {
      thread.inside = false;
    }
  }

  /** In place of a worker's check of an invariant. */
  public static boolean holdsIn(Tool tool, Action invariant, TLCState state) {
    Boolean known = known(invariant, state, null);
    return known != null ? known : tool.isValid(invariant, state);
  }

  /** In place of a worker's check of a step. */
  public static boolean holdsOn(Tool tool, Action property, TLCState from, TLCState to) {
    Boolean known = known(property, from, to);
    return known != null ? known : tool.isValid(property, from, to);
  }

  /** In place of the evaluation of a part of the liveness formula. */
  public static boolean isTrue(
      LiveExprNode part, ITool tool, TLCState from, @Nullable TLCState to) {
    Boolean known = known(part, from, to);
    return known != null ? known : part.eval(tool, from, to);
  }

  private static @Nullable Boolean known(Object formula, TLCState from, @Nullable TLCState to) {
    Shortcuts shortcuts = inUse;
    Predicate<Step> test = shortcuts == null ? null : shortcuts.tests.get(formula);
    if (shortcuts == null || test == null) {
      return null;
    }
    Recent thread = RECENT.get();
    thread.inside = true;
    try {
      return test.test(thread.step(shortcuts.table, from, to));
    } catch (RuntimeException | StackOverflowError e) {
      inUse = null;
      return null;
    } finally {
      thread.inside = false;
    }
  }

  /** In place of a state's fingerprint. */
  public static long fingerprint(TLCStateMut state) throws Throwable {
    Fingerprints own = fingerprints;
    return own != null ? own.of(state) : (long) PLAIN_FINGERPRINT.invokeExact(state);
  }
}
