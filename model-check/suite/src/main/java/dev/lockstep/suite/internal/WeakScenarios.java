package dev.lockstep.suite.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.View;
import java.util.List;
import java.util.Map;

/** Turns a primitive's scenarios into those for weak memory. */
public final class WeakScenarios {
  /**
   * Enough for the loops that write on every turn, such as one that takes a real spinlock after
   * each spurious wake-up. Without a limit they have no end of states.
   */
  public static final int SHORT_HISTORY = 3;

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
    return of(
        scenarios.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow(),
        rounds);
  }

  public Scenario of(Scenario scenario, int... rounds) {
    return scenario.memory(MemoryModel.WEAK).rounds(rounds).observingOnly(observed);
  }
}
