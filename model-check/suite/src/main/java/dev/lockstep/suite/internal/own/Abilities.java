package dev.lockstep.suite.internal.own;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a lock offers.
 *
 * @param className that of a {@link Lock} or a {@link ReadWriteLock}, as a binary name
 * @param calls a {@link Call#bit} for each supported way to lock
 * @param conditionCalls a {@link ConditionCall#bit} for each supported method of its conditions
 * @param queries a bit for each {@link Query} that it has, by the ordinal
 * @param reentrant whether the holder of the (write) lock can lock it again
 */
record Abilities(
    String className,
    boolean shared,
    int calls,
    int conditionCalls,
    int queries,
    boolean reentrant) {
  boolean has(int anyOfCalls) {
    return (calls & anyOfCalls) != 0;
  }

  boolean conditionsHave(int anyOfCalls) {
    return (conditionCalls & anyOfCalls) != 0;
  }

  /** Returns the calls that it says are unsupported, in words. */
  List<String> unsupported() {
    List<String> names = new ArrayList<>();
    for (boolean reads : shared ? List.of(false, true) : List.of(false)) {
      String side = shared ? reads ? "readLock()." : "writeLock()." : "";
      Stream.of(Call.values())
          .filter(call -> !has(call.bit(reads)))
          .forEach(call -> names.add(side + call.signature));
    }
    if (conditionCalls == 0) {
      names.add("conditions");
    } else {
      Stream.of(ConditionCall.values())
          .filter(call -> !call.isIn(conditionCalls))
          .forEach(call -> names.add("Condition." + call.signature));
    }
    return names.stream().map(name -> name + " (unsupported)").toList();
  }
}
