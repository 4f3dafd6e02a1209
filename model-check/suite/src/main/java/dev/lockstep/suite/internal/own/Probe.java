package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.suite.internal.own.shape.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Finds out what a lock offers, by making each call once in a task that is alone. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
final class Probe {
  /** The phase after the call. */
  static final String RETURNED = "returned";

  private static final int STATES = 2_000;

  /** Makes the chosen call; or, if there is none, locks twice. */
  static final class Locking extends CountingClient {
    @Override
    public void run(int task) throws InterruptedException {
      if (Wiring.chosen() == 0) {
        take(false);
        take(false);
      } else {
        attempt(chooseBit(Wiring.chosen()), Limit.SECONDS);
      }
      Steps.enter(RETURNED);
    }
  }

  /** What one search has seen. */
  private record Seen(Classes classes, boolean returns) {}

  private final Bench bench;
  private final Control control;
  private boolean usesInnerLock;

  private Probe(Bench bench, Control control) {
    this.bench = bench;
    this.control = control;
  }

  static Bench of(
      Shape shape, List<Path> classPath, Options options, Dependencies uses, Control control) {
    int queries = shape.isDirect() ? queries(shape.type()) : 0;
    Abilities all =
        new Abilities(shape.type().binaryName(), shape.isShared(), -1, -1, queries, false);
    boolean mayModel = !options.whole() && uses.fitsModel();
    Probe probe =
        new Probe(
            new Bench(shape, all, classPath, Options.DEFAULT, uses.library(), mayModel), control);
    Abilities found = probe.abilities();
    return new Bench(
        shape, found, classPath, options, uses.library(), mayModel && probe.usesInnerLock);
  }

  private static int queries(VmClass type) {
    int found = 0;
    for (VmClass each = type; each != null; each = each.parent) {
      for (Query query : Query.values()) {
        VmMethod method = each.declaredMethod(query.method + query.descriptor());
        if (method != null && !method.isPrivate() && !method.isStatic()) {
          found |= 1 << query.ordinal();
        }
      }
    }
    return found;
  }

  private Abilities abilities() {
    Abilities all = bench.lock();
    int calls = 0;
    for (int bit = 0; bit < (all.shared() ? 2 : 1) * Call.COUNT; bit++) {
      Seen seen = run(bench, Locking.class, 1 << bit);
      calls |= saysUnsupported(seen, LockClient.callAt(bit).method) ? 0 : 1 << bit;
    }
    if (calls == 0) {
      throw new RefusedException(
          "every way to lock a " + all.className() + " throws UnsupportedOperationException");
    }
    Bench locks = bench.with(new Abilities(all.className(), all.shared(), calls, -1, 0, false));
    boolean writes = Integer.numberOfTrailingZeros(calls) < Call.COUNT;
    int conditionCalls = 0;
    for (ConditionCall call : writes ? ConditionCall.values() : new ConditionCall[0]) {
      Seen seen = run(locks, ConditionClient.Probing.class, call.bit());
      conditionCalls |=
          saysUnsupported(seen, "newCondition") || saysUnsupported(seen, call.method)
              ? 0
              : call.bit();
    }
    boolean reentrant = writes && run(locks, Locking.class, 0).returns();
    return new Abilities(
        all.className(), all.shared(), calls, conditionCalls, all.queries(), reentrant);
  }

  private Seen run(Bench on, Class<? extends LockClient> client, int chosen) {
    control.begin("finding the supported calls");
    StateGraph graph =
        new StateGraph(Definitions.of(on.scenario("probe", client, chosen, 1)).program().open());
    try {
      graph.explore(STATES, control);
    } catch (LimitException e) {
      // The check itself meets that limit too, and reports it.
    }
    Space space = graph.space;
    usesInnerLock |= space.classes().assumes(Assumption.INNER_LOCK);
    return new Seen(
        space.classes(),
        IntStream.range(0, graph.nodes())
            .anyMatch(node -> space.snapshot(graph.state(node)).phase(0).equals(RETURNED)));
  }

  /**
   * Whether a call never returns, and has made an UnsupportedOperationException of its own. One
   * that comes from elsewhere, such as an immutable list, is a fault.
   */
  private static boolean saysUnsupported(Seen seen, String called) {
    Classes classes = seen.classes();
    if (seen.returns()) {
      return false;
    }
    List<VmMethod> makers =
        classes.names().stream()
            .map(classes::named)
            .flatMap(type -> type.declaredMethods().stream())
            .filter(method -> method.hasRun() && makesException(classes, method))
            .toList();
    return !makers.isEmpty()
        && makers.stream().allMatch(method -> speaksForLock(classes, method, called));
  }

  private static boolean makesException(Classes classes, VmMethod method) {
    VmClass wanted = classes.of(Type.getType(UnsupportedOperationException.class));
    return Stream.of(method.code().instructions)
        .anyMatch(
            each ->
                each.opcode == Opcodes.NEW
                    && each.link instanceof VmClass made
                    && made.isSubtypeOf(wanted));
  }

  private static boolean speaksForLock(Classes classes, VmMethod method, String called) {
    return Stream.of(Lock.class, ReadWriteLock.class, Condition.class)
            .anyMatch(type -> method.owner.isSubtypeOf(classes.of(Type.getType(type))))
        || (!method.owner.isJdk() && (method.isStatic() || method.name.equals(called)));
  }
}
