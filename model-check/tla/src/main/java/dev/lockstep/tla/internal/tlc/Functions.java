package dev.lockstep.tla.internal.tlc;

import org.jspecify.annotations.Nullable;
import tlc2.tool.TLCState;
import tlc2.value.IValue;
import tlc2.value.impl.FcnLambdaValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueExcept;

/**
 * Hooks for functions. TLC may keep {@code [x \in S |-> e]} as its body, the state in which it was
 * made, and a list of EXCEPTs, and forgets the last two in places.
 */
public final class Functions {
  private Functions() {}

  /** TLC makes the sequence from the body alone. */
  public static @Nullable Value toTuple(FcnLambdaValue function) {
    return function.toFcnRcd().toTuple();
  }

  /**
   * Whether {@code f[x]} may be read as the body of {@code f} in this state. TLC does that with any
   * such function that stands as a conjunct of an action or of the initial predicate.
   */
  public static boolean isItsBody(Value value, TLCState state) {
    return value instanceof FcnLambdaValue function
        && function.excepts == null
        && function.pstate != null
        && Lookups.continues(function.state, state);
  }

  /** Applying an EXCEPT moves a cursor in it, which spoils it for the functions that share it. */
  public static ValueExcept ownCursor(ValueExcept except) {
    return new ValueExcept(except, except.idx);
  }

  /** Print sorts a copy of its argument, and with it a shared domain, but not the shared values. */
  public static IValue withOwnDomain(IValue copy) {
    return copy instanceof FcnRcdValue function && function.domain != null
        ? new FcnRcdValue(function.domain.clone(), function.values, function.isNormalized())
        : copy;
  }

  /**
   * TLCEval makes a sequence into a function on an interval. An EXCEPT of such a function writes to
   * the next place.
   */
  public static Value withListedDomain(Value value) {
    return value instanceof FcnRcdValue function && function.intv != null
        ? new FcnRcdValue(function.getDomainAsValues(), function.values, true)
        : value;
  }

  /** The {@code \div} of Naturals rounds a quotient between -1 and 0 up. */
  public static IntValue roundedDown(IntValue quotient, IntValue dividend, IntValue divisor) {
    return quotient.val == 0 ? IntValue.gen(Math.floorDiv(dividend.val, divisor.val)) : quotient;
  }
}
