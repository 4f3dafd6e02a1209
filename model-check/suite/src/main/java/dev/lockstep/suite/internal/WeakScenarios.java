package dev.lockstep.suite.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.View;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns a primitive's scenarios into those for weak memory. */
public final class WeakScenarios {
  /**
   * Enough for the loops that write on every turn, such as one that takes a real spinlock after
   * each spurious wake-up. Without a limit they have no end of states.
   */
  public static final int SHORT_HISTORY = 3;

  /** Shows less than another view, and draws the same traces. */
  private record Narrowed(View observed, View drawn) implements View {
    @Override
    public Map<String, Object> observe(Snapshot heap) {
      return observed.observe(heap);
    }

    @Override
    public String stateHeading() {
      return drawn.stateHeading();
    }

    @Override
    public String state(Snapshot heap) {
      return drawn.state(heap);
    }

    @Override
    public Optional<String> nameOf(Snapshot heap, HeapObject object) {
      return drawn.nameOf(heap, object);
    }

    @Override
    public Optional<String> decode(String field, long value) {
      return drawn.decode(field, value);
    }
  }

  private final List<Scenario> scenarios;
  private final View observed;

  /** Takes the variables of the contract from {@code observed}. */
  public WeakScenarios(List<Scenario> scenarios, View observed) {
    this.scenarios = scenarios;
    this.observed = observed;
  }

  /** For a contract that sees nothing but the phases. */
  public WeakScenarios(List<Scenario> scenarios) {
    this(scenarios, heap -> Map.of("phase", View.perTask(heap, heap::phase)));
  }

  /** Returns a scenario by its name, with {@link Scenario#rounds}. */
  public Scenario get(String name, int... rounds) {
    return of(Primitive.named(scenarios, name).orElseThrow(), rounds);
  }

  public Scenario of(Scenario scenario, int... rounds) {
    Definition definition = Definitions.of(scenario);
    return scenario
        .memory(MemoryModel.WEAK)
        .rounds(rounds)
        .view(
            new Narrowed(
                definition.contract == null ? heap -> Map.of() : observed, definition.view));
  }
}
