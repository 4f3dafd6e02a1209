package dev.lockstep.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.tla.SpecException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * What scenarios of nested locks ask of the explorer: joined steps, numbered objects, bare
 * properties.
 */
class HarnessTest {
  static class Pair implements Workload {
    volatile int first;
    volatile int second;

    @Override
    public final void run(int task) {
      first = 1;
      between();
      second = 1;
    }

    void between() {}
  }

  static final class JoinedPair extends Pair {
    @Override
    void between() {
      Steps.joinNext();
    }
  }

  private static Finding withoutReduction(Class<? extends Workload> workload) {
    return (Finding) Scenario.of(workload).tasks(1).withoutReduction().check().result("NoDeadlock");
  }

  @Test
  void aJoinedStepSavesAStateAndTheResultSaysSo() {
    Finding apart = withoutReduction(Pair.class);
    Finding joined = withoutReduction(JoinedPair.class);
    assertThat(joined.states()).isEqualTo(apart.states() - 1);
    assertThat(apart.bounds().reductions()).isEmpty();
    assertThat(joined.bounds().reductions()).containsExactly("early release of inner locks");
  }

  static final class Thing {}

  static final class Maker implements Workload {
    volatile Thing kept;
    volatile Thing other;

    @Override
    public void run(int task) {
      other = new Thing();
      kept = new Thing();
      other = null;
      Steps.pause("the first is gone");
      other = new Thing();
    }
  }

  @Test
  void aNumberStaysWithItsObjectAndIsUsedAgainOnceThatIsGone() {
    Set<List<Integer>> seen = new HashSet<>();
    Scenario.of(Maker.class)
        .tasks(1)
        .numbered(Thing.class)
        .view(
            heap -> {
              seen.add(List.of(serial(heap, "other"), serial(heap, "kept")));
              return Map.of("phase", View.perTask(heap, heap::phase), "issued", 0, "serving", 0);
            })
        .propertiesOf(Spec.of(Tickets.MODULE).invariants("Exclusion"))
        .check()
        .assertHolds();
    assertThat(seen)
        .containsExactlyInAnyOrder(List.of(0, 0), List.of(1, 0), List.of(1, 2), List.of(0, 2));
  }

  private static int serial(Snapshot heap, String field) {
    HeapObject thing = heap.workload().reference(field);
    return thing == null ? 0 : thing.serial();
  }

  @Test
  void aFormulaWithNoValueIsAnErrorUnlessAnEarlierOneIsViolated() {
    Scenario pushy = Tickets.scenario(Tickets.Pushy.class);
    Verdict verdict =
        pushy.propertiesOf(Spec.of(Tickets.MODULE).invariants("Exclusion", "NoValue")).check();
    assertThat(verdict.violatedProperties()).contains("Exclusion").doesNotContain("NoValue");
    assertThat(verdict.result("NoValue").detail()).contains("CHOOSE");
    assertThatThrownBy(
            Tickets.scenario(Tickets.Right.class)
                    .propertiesOf(Spec.of(Tickets.MODULE).invariants("NoValue"))
                ::check)
        .isInstanceOf(SpecException.class);
  }

  @Test
  void barePropertiesAreCheckedAndNoRefinementIsClaimed() {
    Verdict verdict = Tickets.scenario(Tickets.Pushy.class).propertiesOf(Tickets.spec()).check();
    assertThat(verdict.violatedProperties()).contains("Exclusion");
    assertThat(verdict.results()).map(Result::name).doesNotContain("RefinesAlgorithm");
  }
}
