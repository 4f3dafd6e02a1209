package dev.lockstep.project.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.internal.rt_mutex.ChainWalk;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Platforms;
import dev.lockstep.suite.internal.futex.FutexSuite;
import dev.lockstep.suite.internal.mutex.MutexSuite;
import dev.lockstep.suite.internal.rt_mutex.RtMutexSuite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Type;

class MentionsTest {
  private final Mentions mentions = new Mentions();

  private boolean names(List<Scenario> scenarios, String scenario, Class<?> type) {
    return mentions
        .of(Platforms.named(scenarios, scenario).orElseThrow())
        .contains(Type.getInternalName(type));
  }

  @Test
  void aScenarioNamesWhatItsLockIsBuiltOnAndNoOtherLock() {
    List<Scenario> futex = new FutexSuite().scenarios(2);

    assertThat(names(futex, "pi-2x1-endless", ChainWalk.class)).isTrue();
    assertThat(names(futex, "pi-2x1-endless", RwSemaphore.class)).isFalse();
    assertThat(names(new RtMutexSuite().scenarios(2), "2x1-endless", Mutex.class)).isFalse();
  }

  @Test
  void oneWorkloadNamesWhicheverLockItIsWiredTo() {
    assertThat(names(new MutexSuite().extraScenarios(2), "try", Mutex.class)).isTrue();
    assertThat(names(new RtMutexSuite().extraScenarios(2), "try", Mutex.class)).isFalse();
    assertThat(names(new RtMutexSuite().extraScenarios(2), "try", RtMutex.class)).isTrue();
  }
}
