package dev.lockstep.suite.internal.lockdep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each property of the validator has a fault that breaks it. */
class BrokenLockdepTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          WaitsAreKnown # any-order # 1 # HeldLocks # relinkAfter(earlier); # latest.chain = 0;
          CacheIsSound # any-order # 1 # Validator # if (held.type != chain.type || !chain.nested) # if (held == chain.before)
          SleepsAreReported # wait-types # 1 # Attempt # TIMED(Chain.SLEEP) # TIMED(0)
          RefinesContract # ring # 1 # StrongPaths # + (next.wanted == Mode.RECURSIVE_READ ? 1 : 0) # ''
          RefinesContract # pairs # 1 # Dependency # next.held.blocks(wanted) # next.held == Mode.WRITE
          RefinesAlgorithm # racing # 2 # Validator # graphLock.run(() -> check(chain, checks)); # check(chain, checks);
          ChecksEnd # racing # 2 # Validator # graphLock.run(() -> check(chain, checks)); # while (!stopped) { graphLock.run(() -> check(chain, checks)); }
          NoUncaughtException # annotations # 1 # HeldLocks # || held.nest == nest # || held.nest != null
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.named(new LockdepSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, "internal/lockdep/" + file, old, changed))
        .contains(property);
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}: {3}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          NoDeadlockUnreported; LockOrders; ~(e.recursive /\\ f.shared); ~e.recursive
          NoDeadlockUnreported; Lockdep; THEN enabled[t] ELSE {}; THEN {} ELSE {}
          CacheIsSound; Lockdep; IsJudged(c) /\\ chains'; chains'
          RefinesContract; Lockdep; Needed(t) \\subseteq chains /\\; TRUE /\\
          """)
  void aFaultInTheSpecIsCaught(String property, String module, String old, String changed)
      throws IOException {
    assertThat(
            Mutant.spec(scratch, "lockdep/" + module, "LockdepTheorem", property, 3, old, changed)
                .outcome())
        .isEqualTo(Outcome.VIOLATED);
  }
}
