package dev.lockstep.refinement.internal;

import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The evaluators that one search has to itself. Closing it leaves them for a later search.
 *
 * <p>Each evaluator has a copy of TLC, which the JVM compiles anew. So few are left idle, and a new
 * one takes over the copy of an old one.
 */
final class Evaluators implements AutoCloseable {
  /** Enough for two scenarios that take turns. */
  private static final int MAX_IDLE_BEFORE_A_LOAD = 3;

  /** Searches that end side by side leave more. */
  private static final int MAX_IDLE = 8;

  private record Idle(Object command, Model model, Evaluator evaluator) {}

  /** The oldest comes first. */
  private static final List<Idle> IDLE = new ArrayList<>();

  private final Object command;
  private final Map<Model, Evaluator> taken = new ConcurrentHashMap<>();

  /** Only searches of one {@code command} share an evaluator, so none outlives an edit. */
  Evaluators(Object command) {
    this.command = command;
  }

  /** For a run that shares none. */
  Evaluators() {
    this(new Object());
  }

  /** Threads may load different models side by side. */
  Evaluator of(Model model) {
    Evaluator evaluator = taken.get(model);
    if (evaluator == null) {
      evaluator = takeIdle(model).orElseGet(() -> Evaluator.load(model));
      taken.put(model, evaluator);
    }
    return evaluator;
  }

  private Optional<Evaluator> takeIdle(Model model) {
    synchronized (IDLE) {
      for (int i = 0; i < IDLE.size(); i++) {
        if (IDLE.get(i).command().equals(command) && IDLE.get(i).model().equals(model)) {
          return Optional.of(IDLE.remove(i).evaluator());
        }
      }
      keepIdle(MAX_IDLE_BEFORE_A_LOAD);
      return Optional.empty();
    }
  }

  private static void keepIdle(int most) {
    while (IDLE.size() > most) {
      IDLE.remove(0).evaluator().release();
    }
  }

  /** Lets go of all evaluators, when the heap is full. Its own may have been stopped half-way. */
  void discard() {
    taken.clear();
    synchronized (IDLE) {
      IDLE.clear();
    }
  }

  /** No thread may still be using one of them. */
  @Override
  public void close() {
    synchronized (IDLE) {
      taken.forEach((model, evaluator) -> IDLE.add(new Idle(command, model, evaluator)));
      taken.clear();
      keepIdle(MAX_IDLE);
    }
  }
}
