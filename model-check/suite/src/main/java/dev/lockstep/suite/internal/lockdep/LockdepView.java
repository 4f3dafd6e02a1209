package dev.lockstep.suite.internal.lockdep;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.internal.lockdep.Validator;
import dev.lockstep.refinement.View;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Shows a {@link Validator} and its callers as the observed variables of {@code Lockdep.tla}. */
final class LockdepView implements View {
  private static final List<String> CLASSES = List.of("hardirq", "softirq", "a", "b", "c");
  private static final List<String> MODES = List.of("write", "read", "recursive");
  private static final List<String> ATTEMPTS = List.of("waits", "timed", "tries");

  /** Returns the variables of the contract. */
  static Map<String, Object> rules(Snapshot heap) {
    List<@Nullable HeapObject> callers = heap.workload().object("callers").elements();
    IntFunction<HeapObject> caller = task -> requireNonNull(callers.get(task));
    Map<String, Object> all = new HashMap<>();
    all.put("phase", View.perTask(heap, task -> heap.phase(task).replace(Steps.IDLE, "running")));
    all.put("held", View.perTask(heap, task -> uses(caller.apply(task).number("held"))));
    all.put("asked", View.perTask(heap, task -> uses(caller.apply(task).number("asked"))));
    all.put(
        "attempt",
        View.perTask(heap, task -> ATTEMPTS.get(ordinal(caller.apply(task), "attempt"))));
    all.put(
        "enabled", View.perTask(heap, task -> interrupts(caller.apply(task).number("enabled"))));
    all.put("deps", accepted(heap));
    all.put("refused", refused(heap));
    all.put("slept", heap.workload().object("reports").flag("slept"));
    return all;
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    Map<String, Object> all = rules(heap);
    Set<Object> chains = new HashSet<>();
    HeapObject cache = heap.workload().object("validator").object("cache");
    for (HeapObject first : cache.object("buckets").elements()) {
      for (HeapObject each = first; each != null; each = each.reference("nextInBucket")) {
        addChecks(each, chains);
      }
    }
    all.put("chains", chains);
    return all;
  }

  /** Decodes the bits of {@code Chain.checked}. */
  private static void addChecks(HeapObject chain, Set<Object> chains) {
    long checked = chain.number("checked");
    for (int bit = 0; bit < 4; bit++) {
      if ((checked >> bit & 1) != 0) {
        boolean ofLast = bit < 2;
        Set<Object> held = new HashSet<>();
        for (HeapObject each = ofLast ? chain.reference("before") : chain;
            each != null;
            each = each.reference("before")) {
          held.add(lastOf(each));
        }
        chains.add(
            Map.of(
                "check", bit == 1 ? "sleep" : "order",
                "held", held,
                "wanted", ofLast ? lastOf(chain) : use(bit - 2, 0)));
      }
    }
  }

  private static Object lastOf(HeapObject chain) {
    return use((int) chain.object("type").number("id"), ordinal(chain, "mode"));
  }

  private static Set<Object> accepted(Snapshot heap) {
    Set<Object> edges = new HashSet<>();
    for (HeapObject type : heap.workload().object("classes").elements()) {
      for (HeapObject each = requireNonNull(type).reference("latest");
          each != null;
          each = each.reference("earlier")) {
        if (!each.flag("refused")) {
          edges.add(edge(each));
        }
      }
    }
    return edges;
  }

  /** These come from what the listener was told. */
  private static Set<Object> refused(Snapshot heap) {
    Set<Object> edges = new HashSet<>();
    for (HeapObject each = heap.workload().object("reports").reference("latest");
        each != null;
        each = each.reference("earlier")) {
      edges.add(edge(each.object("edge")));
    }
    return edges;
  }

  private static Object edge(HeapObject dependency) {
    return Map.of(
        "from",
        CLASSES.get((int) dependency.object("from").number("id")),
        "shared",
        ordinal(dependency, "held") != 0,
        "to",
        CLASSES.get((int) dependency.object("to").number("id")),
        "recursive",
        ordinal(dependency, "wanted") == 2);
  }

  private static int ordinal(HeapObject owner, String field) {
    return (int) owner.object(field).number("ordinal");
  }

  private static Object use(int type, int mode) {
    return Map.of("class", CLASSES.get(type), "mode", MODES.get(mode));
  }

  /** Decodes what {@link Caller#use} has packed. */
  private static Set<Object> uses(long packed) {
    Set<Object> uses = new HashSet<>();
    for (long rest = packed; rest != 0; rest >>= 8) {
      int use = (int) (rest & 0xff) - 1;
      uses.add(use(use / 3, use % 3));
    }
    return uses;
  }

  private static Set<String> interrupts(long bits) {
    return Set.copyOf(CLASSES.subList(0, Long.bitCount(bits)));
  }

  @Override
  public String stateHeading() {
    return "accepted refused";
  }

  @Override
  public String state(Snapshot heap) {
    return accepted(heap).size() + " " + refused(heap).size();
  }
}
