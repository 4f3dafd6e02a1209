package dev.lockstep.refinement.internal;

import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import java.util.LinkedHashMap;
import java.util.Map;

/** The evaluators that were used last. It lasts for one command, so it cannot outlive an edit. */
final class Evaluators {
  private static final int KEPT = 8;

  /** In the order of their use. */
  private final Map<Model, Evaluator> loaded = new LinkedHashMap<>(KEPT, 1, true);

  /** Threads may load different models side by side. */
  Evaluator of(Model model) {
    synchronized (this) {
      if (loaded.containsKey(model)) {
        return loaded.get(model);
      }
    }
    Evaluator evaluator = Evaluator.load(model);
    synchronized (this) {
      loaded.put(model, evaluator);
      if (loaded.size() > KEPT) {
        loaded.remove(loaded.keySet().iterator().next());
      }
    }
    return evaluator;
  }

  synchronized void clear() {
    loaded.clear();
  }
}
