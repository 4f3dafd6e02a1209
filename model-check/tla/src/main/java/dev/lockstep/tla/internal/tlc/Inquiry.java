package dev.lockstep.tla.internal.tlc;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateMut;
import tlc2.value.IValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.UndefValue;
import tlc2.value.impl.Value;
import util.UniqueString;

/**
 * One evaluation by TLC, on states that hold no values. Whatever TLC learns of the real ones, it
 * learns by a {@link Step}'s question, which is noted. So its result is the same for each step that
 * gives the same answers.
 */
public final class Inquiry {
  private final Step step;
  final TLCState from;
  final TLCState to;
  private int[] questions = new int[16];
  private int asked;

  /** Stands in a state for a variable's value, until TLC looks it up. */
  @SuppressWarnings("serial")
  private final class Unread extends UndefValue {
    final int variable;
    final boolean primed;
    @Nullable Value read;

    Unread(int variable, boolean primed) {
      this.variable = variable;
      this.primed = primed;
    }

    Inquiry inquiry() {
      return Inquiry.this;
    }

    Value read() {
      if (read == null) {
        read = open(variable, primed);
      }
      return read;
    }
  }

  Inquiry(Step step) {
    this.step = step;
    from = unread(false);
    to = step.to.length == 0 ? TLCState.Empty : unread(true);
  }

  private TLCState unread(boolean primed) {
    TLCState state = TLCState.Empty.createEmpty();
    IValue[] values = Lookups.values(state);
    for (int i = 0; i < values.length; i++) {
      values[i] = new Unread(i, primed);
    }
    return state;
  }

  /** Returns each question once, in the order of first asking. */
  int[] questions() {
    return Arrays.copyOf(questions, asked);
  }

  /** The hook on each look-up in a state. */
  public static @Nullable IValue opened(@Nullable IValue found) {
    return found instanceof Unread unread ? unread.read() : found;
  }

  /** The hook for UNCHANGED, which need not read a value in order to copy it to the successor. */
  public static @Nullable IValue kept(TLCState state, UniqueString variable, TLCState successor) {
    int index = variable.getVarLoc();
    return index >= 0 && Lookups.values(successor)[index] == null
        ? Lookups.values(state)[index]
        : state.lookup(variable);
  }

  /** Returns its value, if the state is one of an inquiry's two. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable Value valueOf(Derived derived, TLCState state) {
    if (!(state instanceof TLCStateMut && Lookups.values(state)[0] instanceof Unread first)) {
      return null;
    }
    Inquiry inquiry = first.inquiry();
    boolean primed = state == inquiry.to;
    if (!primed && state != inquiry.from) {
      return null;
    }
    inquiry.ask(primed ? Step.NEXT_DERIVED : Step.DERIVED, derived.index, 0);
    return inquiry.step.derived(derived.index, primed).value;
  }

  /** Whether UNCHANGED has put this in a successor. */
  static boolean isKept(IValue value) {
    return value instanceof Unread;
  }

  private Value open(int variable, boolean primed) {
    (primed ? step.to : step.from)[variable].assigned();
    int changed = primed ? ask(Step.CHANGE, variable, 0) : 0;
    if (changed == Step.RESHAPED) {
      ask(Step.NEXT_VALUE, variable, 0);
      return step.to[variable].value;
    }
    ask(Step.SHAPE, variable, 0);
    Interned real = step.from[variable];
    return real.hasCells()
        ? Probe.of(new Source(variable, changed, ((FcnRcdValue) real.value).domain))
        : real.value;
  }

  /** Where a {@link Probe} gets the cells that no EXCEPT has replaced. */
  final class Source {
    final int variable;

    /** The cells that are the successor's own. */
    final int changed;

    final Value[] domain;

    private Source(int variable, int changed, Value[] domain) {
      this.variable = variable;
      this.changed = changed;
      this.domain = domain;
    }

    Value cell(int index) {
      boolean primed = (changed & (1 << index)) != 0;
      ask(primed ? Step.NEXT_CELL : Step.CELL, variable, index);
      return (primed ? step.to : step.from)[variable].cells[index].value;
    }
  }

  private int ask(int kind, int variable, int cell) {
    int question = Step.question(kind, variable, cell);
    int at = 0;
    while (at < asked && questions[at] != question) {
      at++;
    }
    if (at == asked) {
      if (asked == questions.length) {
        questions = Arrays.copyOf(questions, 2 * asked);
      }
      questions[asked++] = question;
    }
    return step.answer(question);
  }
}
