package dev.lockstep.suite.internal.ww_mutex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of the wound/wait mutex's rules is needed, and each property has a fault that breaks it. */
class BrokenWwMutexTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          NoLostWakeUp # wound-any-call # 2 # internal/ww_mutex/WwRules # waiter.wakeLater(victim.task); # ''
          NoDeadlock # wound-any-call # 2 # internal/ww_mutex/WwRules # taker.context.wound(); # ''
          OldestNeverBacksOff # die-rt-any-call # 2 # internal/ww_mutex/WwRules # seen.isOlderThan(waiter.context) # waiter.context.isOlderThan(seen)
          NoLostWakeUp # die-any-call # 2 # internal/ww_mutex/WwLock # if (rules.hasWaiters()) { # if (false) {
          NoDeadlock # weak wound-contention # 2 # internal/ww_mutex/WwRules # HOLDER.setVolatile(this, context); # HOLDER.setRelease(this, context);
          ContextIsTheOwners # die-any-call # 1 # internal/ww_mutex/WwRules # HOLDER.setOpaque(this, (WwAcquire) null); # ''
          OldestGetsThrough # wound-endless # 2 # WwOnMutex # first ? HANDOFF : NO_FLAGS # NO_FLAGS
          QueuesAreInStampOrder # die-in-pairs # 3 # WwOnMutex # if (younger != null) { # if (false) {
          RefinesContract # die-helper # 2 # WwTransaction # contended = null; lock(first); # lock(first);
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new WwMutexSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          Exclusion; WwSafety; 2; WwState; owner[target[t]] = None /\\; TRUE /\\
          OldestNeverBacksOff; WwSafety; 2; Ww; THEN wounded ELSE wounded \\ {t}; THEN wounded \\cup {t} ELSE wounded
          WaitsGoOneWay; WwSafety; 2; Ww; WakeLater(t, {victim[t]}); WakeLater(t, {})
          AgeIsAnOrder; WwSafety; 2; Transactions; IF u = t THEN {} ELSE elders[u] \\ {t}; IF u = t /\\ senior = {} THEN {} ELSE elders[u] \\ (IF senior = {} THEN {t} ELSE {})
          SleepersOweNothing; WwSafety; 2; Ww; IF wakes[t] = {} THEN "sleep"; IF TRUE THEN "sleep"
          ContextIsTheOwners; WwSafety; 2; Ww; IF t \\in open THEN "clear context"; IF FALSE THEN "clear context"
          OnlyLockersWait; WwSafety; 2; Ww; = @ \\ {t}]; = @]
          OnlyWoundWaitWounds; WwSafety; 2; Ww; IF ~waitDie /\\ HoldsLocks(t); IF HoldsLocks(t)
          RefinesContract; WwSafety; 2; Ww; MustBackOff(t) == /\\ HoldsLocks(t); MustBackOff(t) ==
          EveryTransactionEnds; WwProgress; 2; Ww; ELSE t \\in wounded; ELSE FALSE
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "ww_mutex/" + module, model, property, tasks, old, changed);
  }
}
