package dev.lockstep.refinement;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.refinement.internal.monitor.TaskFunction;
import dev.lockstep.tla.ModelValue;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Reads a lock's heap as the values of a spec's variables. The variables that it leaves out are
 * hidden, and the checker finds values for them. The more it shows, the more a refinement means,
 * and the faster it is checked.
 */
@FunctionalInterface
public interface View {
  /**
   * Returns the value of each observed variable, in the Java form that {@link ModelValue}
   * describes. It names the same variables every time, and depends on nothing but the snapshot.
   * Several threads may call it at once.
   */
  Map<String, Object> observe(Snapshot heap);

  /** Returns the heading of a counterexample's state column. */
  default String stateHeading() {
    return "";
  }

  /** Returns a few characters for a counterexample's state column, such as the decoded word. */
  default String state(Snapshot heap) {
    return "";
  }

  /** Returns an object's name in a counterexample. With an empty name, its fields stand alone. */
  default Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return Optional.empty();
  }

  /** Decodes a number in a field, which is named as in {@code TicketLock.word}. */
  default Optional<String> decode(String field, long value) {
    return Optional.empty();
  }

  /** Returns the TLA+ function from each task to {@code value} of its index. */
  static Map<ModelValue, Object> perTask(Snapshot heap, IntFunction<Object> value) {
    return new TaskFunction(heap.tasks(), value);
  }
}
