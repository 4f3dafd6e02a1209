package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import tla2sany.semantic.SemanticNode;
import tlc2.tool.Action;
import tlc2.tool.INextStateFunctor;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.coverage.CostModel;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;

/**
 * Has TLC find successors of which some variables are given. TLC takes {@code v' = e} as a test
 * once {@code v'} has a value, so it builds no state that would be thrown away. Its public methods
 * start from an empty successor; the one behind them does not have to.
 */
final class PartialSteps {
  private static final MethodHandle NEXT_STATES = nextStates();

  private PartialSteps() {}

  private static MethodHandle nextStates() {
    try {
      MethodHandles.Lookup lookup =
          MethodHandles.privateLookupIn(Tool.class, MethodHandles.lookup());
      Class<?> agenda = lookup.findClass("tlc2.tool.impl.ActionItemList");
      MethodType type =
          MethodType.methodType(
              TLCState.class,
              Action.class,
              SemanticNode.class,
              agenda,
              Context.class,
              TLCState.class,
              TLCState.class,
              INextStateFunctor.class,
              CostModel.class);
      java.lang.reflect.Field empty = agenda.getField("Empty");
      empty.setAccessible(true);
      return MethodHandles.insertArguments(
          lookup.findVirtual(Tool.class, "getNextStates", type), 3, empty.get(null));
    } catch (ReflectiveOperationException e) {
      throw Internals.otherVersion(e);
    }
  }

  static StateVec complete(Tool tool, Action action, TLCState from, TLCState partial) {
    StateVec found = new StateVec(0);
    try {
      TLCState unused =
          (TLCState)
              NEXT_STATES.invokeExact(
                  tool,
                  action,
                  action.pred,
                  action.con,
                  from,
                  partial,
                  (INextStateFunctor) found,
                  action.cm);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
    return found;
  }
}
