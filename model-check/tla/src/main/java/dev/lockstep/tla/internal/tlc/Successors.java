package dev.lockstep.tla.internal.tlc;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tlc2.tool.Action;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.Tool;
import tlc2.value.IValue;
import tlc2.value.impl.Value;

/**
 * Turns an action into a generator of successors, whose parts each have a {@link Memo}. What a part
 * remembers is the variables and cells that it writes, so that it holds for all states that differ
 * only in what it does not read. The successors come in TLC's order.
 */
final class Successors {
  /** The successors of an action. */
  interface Generator {
    /** Adds them to the list. Returns false if one of them lacks a value for a variable. */
    boolean addTo(List<Interned[]> successors, Step state);
  }

  /** A new value for a variable, or for one of its cells. */
  private record Write(int variable, int cell, Interned value) {
    static final int ALL_CELLS = -1;
  }

  /** In place of the writes of each successor: one of them is incomplete. */
  private static final Write[][] INCOMPLETE = {};

  private static final Write[][] DISABLED = {};

  private final Tool tool;
  private final ValueTable table;
  private final AtomicLong bytesLeft;
  private final Splitter splitter;

  Successors(Tool tool, ValueTable table, AtomicLong bytesLeft) {
    this.tool = tool;
    this.table = table;
    this.bytesLeft = bytesLeft;
    splitter = new Splitter(tool);
  }

  Generator of(Term whole) {
    Term term = splitter.opened(whole);
    return switch (splitter.opcode(term)) {
      case ToolGlobals.OPCODE_dl, ToolGlobals.OPCODE_lor -> choice(term.operands());
      case ToolGlobals.OPCODE_be ->
          splitter.instances(term).map(this::choice).orElseGet(() -> unsplit(term));
      case ToolGlobals.OPCODE_cl, ToolGlobals.OPCODE_land ->
          beginsWithChoice(term) ? new Filtered(term) : unsplit(term);
      default -> unsplit(term);
    };
  }

  private boolean beginsWithChoice(Term term) {
    return switch (splitter.opcode(term)) {
      case ToolGlobals.OPCODE_dl, ToolGlobals.OPCODE_lor, ToolGlobals.OPCODE_be -> true;
      case ToolGlobals.OPCODE_cl, ToolGlobals.OPCODE_land ->
          beginsWithChoice(splitter.opened(term.operand(0)));
      default -> false;
    };
  }

  private Generator choice(List<Term> terms) {
    Generator[] parts = terms.stream().map(this::of).toArray(Generator[]::new);
    return (successors, state) -> {
      for (Generator part : parts) {
        if (!part.addTo(successors, state)) {
          return false;
        }
      }
      return true;
    };
  }

  /**
   * {@code Next /\ P}. Once each variable has its next value, TLC takes the other conjuncts as
   * tests. If the first one turns out to leave a variable open, the conjunction stays whole.
   */
  private final class Filtered implements Generator {
    private final Generator first;
    private final Predicate<Step> others;
    private final Generator whole;
    private volatile boolean firstIsComplete = true;

    Filtered(Term conjunction) {
      List<Term> conjuncts = conjunction.operands();
      first = of(conjuncts.get(0));
      others =
          new Tests(tool, table, bytesLeft).junction(true, conjuncts.subList(1, conjuncts.size()));
      whole = unsplit(conjunction);
    }

    @Override
    public boolean addTo(List<Interned[]> successors, Step state) {
      List<Interned[]> candidates = new ArrayList<>();
      if (!firstIsComplete) {
        return whole.addTo(successors, state);
      }
      if (!first.addTo(candidates, state)) {
        firstIsComplete = false;
        return whole.addTo(successors, state);
      }
      for (Interned[] candidate : candidates) {
        if (others.test(new Step(state.from, candidate))) {
          successors.add(candidate);
        }
      }
      return true;
    }
  }

  private Generator unsplit(Term term) {
    Action action = new Action(term.node(), term.context());
    Memo<Write[][]> memo = new Memo<>(bytesLeft, (from, to) -> writes(action, from));
    return (successors, state) -> {
      Write[][] all = memo.on(state);
      for (Write[] writes : all) {
        successors.add(written(state.from, writes));
      }
      return all != INCOMPLETE;
    };
  }

  private Write[][] writes(Action action, TLCState from) {
    StateVec found = tool.getNextStates(action, from);
    Write[][] all = found.isEmpty() ? DISABLED : new Write[found.size()][];
    for (int i = 0; i < all.length; i++) {
      if (!found.elementAt(i).allAssigned()) {
        return INCOMPLETE;
      }
      all[i] = writes(Lookups.values(found.elementAt(i)));
    }
    return all;
  }

  private Write[] writes(IValue[] successor) {
    List<Write> writes = new ArrayList<>();
    for (int variable = 0; variable < successor.length; variable++) {
      if (successor[variable] instanceof Probe function && function.isBasedOn(variable)) {
        @Nullable Value[] cells = function.replaced();
        for (int i = 0; i < cells.length; i++) {
          Value cell = cells[i];
          if (cell != null) {
            writes.add(new Write(variable, i, table.intern(cell)));
          }
        }
      } else if (!Inquiry.isKept(successor[variable])) {
        writes.add(new Write(variable, Write.ALL_CELLS, table.intern((Value) successor[variable])));
      }
    }
    return writes.toArray(Write[]::new);
  }

  private Interned[] written(Interned[] from, Write[] writes) {
    Interned[] to = from.clone();
    for (Write write : writes) {
      Interned old = to[write.variable];
      if (write.cell == Write.ALL_CELLS) {
        to[write.variable] = write.value;
      } else if (old.cells[write.cell] != write.value) {
        Interned[] cells = old.cells.clone();
        cells[write.cell] = write.value;
        to[write.variable] = table.withCells(old, cells);
      }
    }
    return to;
  }
}
