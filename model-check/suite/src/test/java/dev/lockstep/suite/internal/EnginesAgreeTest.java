package dev.lockstep.suite.internal;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.classes.LineCoverage;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.jpf.internal.JpfEngine;
import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.View;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The embedded engine and a real JPF check each other. These are skipped where no JPF is named. */
class EnginesAgreeTest {
  private static Engine jpf;

  @TempDir Path scratch;

  @BeforeEach
  void needsJpf() {
    assumeTrue(JpfHome.isNamed(), "no JPF was found");
    jpf = jpf != null ? jpf : JpfEngine.of(JpfHome.find(null));
  }

  private static Scenario scenario(String primitive, String name, int tasks) {
    Primitive found =
        Primitives.all().stream()
            .filter(each -> each.name().equals(primitive))
            .findFirst()
            .orElseThrow();
    return Scenarios.named(found, name, Profile.QUICK.tasks).tasks(tasks);
  }

  @ParameterizedTest
  @CsvSource({
    "qspinlock, contention, 2",
    "osq, contention, 3",
    "mutex, any-call, 2",
    "rwsem, two-writers, 2",
    "rt_mutex, 2x2-race2, 2",
    "rt_mutex, 3x3-stall3, 3",
    "futex, pi-3x1-race2-unlisted, 3",
    "futex, pi-2x1-race2-colliding-whole, 2",
    "futex, wait-2x1-race3, 2",
    "semaphore, one-permit, 2",
    "bit_spinlock, shared-word, 2",
    "qrwlock, contention, 2",
    "seqlock, seqlock, 2",
    "seqlock, clock, 2",
    "rwsem_xadd, any-call, 2",
    "ww_mutex, die-rt-priorities, 2",
    "ww_mutex, wound-in-turn, 2",
    "rt_spinlock, amid-waits, 2",
    "rt_rwsem, contention, 2",
    "srcu, endless, 2",
    "percpu_rwsem, endless, 2",
    "hwspinlock, contention, 2",
    "lockdep, racing, 2"
  })
  void theyReachTheSameViews(String primitive, String name, int tasks) {
    Definition definition = Definitions.of(scenario(primitive, name, tasks));
    StateGraph embedded = explore(Engine.EMBEDDED, definition);
    StateGraph other = explore(jpf, definition);
    assertThat(other.nodes()).isEqualTo(embedded.nodes());
    Set<Map<String, Object>> views = views(embedded, definition.view);
    assertThat(views).hasSizeGreaterThan(50);
    assertThat(views(other, definition.view)).isEqualTo(views);
  }

  @Test
  void theCheckersLibrariesAreNotTakenForTheUsersCode() {
    Program program = Definitions.of(scenario("osq", "contention", 2)).program();
    assertThat(new UserCode(program).coverage(jpf.open(program).classes()))
        .isEqualTo(new LineCoverage(new TreeMap<>()));
  }

  private static StateGraph explore(Engine engine, Definition definition) {
    StateGraph graph = new StateGraph(engine.open(definition.program()));
    graph.explore(Integer.MAX_VALUE, Watch.NONE);
    return graph;
  }

  private static Set<Map<String, Object>> views(Graph graph, View view) {
    return IntStream.range(0, graph.nodes())
        .mapToObj(node -> view.observe(graph.space.snapshot(graph.state(node))))
        .collect(toSet());
  }

  @ParameterizedTest(name = "{0} {1}: {3}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      qspinlock # contention # 2 # Exclusion # QSpinLock # if (seen != FREE) { slowPath(seen); } becomeOwner(); } # becomeOwner(); }
      qspinlock # contention # 2 # RefinesAlgorithm # QSpinLock # getAndBitwiseOrAcquire # getAndSetAcquire
      qspinlock # contention # 2 # NoUncaughtException # QSpinLock # next != null ? next : node.awaitNext() # node.peekNext()
      osq # contention # 2 # NoDeadlock # OptimisticSpinQueue # if (node.isGranted()) { return null; } # ''
      osq # contention # 2 # NoDataRace # internal/osq/OsqNode # NEXT.setRelease( # NEXT.setOpaque(
      mutex # contention # 2 # NoLostWakeUp # Mutex # if (heir != null) { # if (heir != null && handOff) {
      rwsem # two-writers # 2 # NoUseAfterReturn # internal/rwsem/RwsemWaker # WakeQueue.add(woken, task); # WakeQueue.add(woken, reader.task);
      rt_mutex # 2x2-race2 # 2 # CyclesAreReported # RtMutex # == Walk.FULL; # == null;
      futex # pi-2x1-race2-colliding-whole # 2 # NoUseAfterReturn # internal/futex/RequeuePi # Scheduler.wake(task); # Scheduler.wake(waiter.task);
      semaphore # one-permit # 2 # NoLostWakeUp # CountingSemaphore # Scheduler.wake(heir); # ''
      seqlock # seqcount # 2 # NoTornRead # Sequence # return sample() & ~1L; # return sample();
      """)
  void theyGiveBrokenLocksTheSameVerdictsAndTraces(
      String primitive,
      String name,
      int tasks,
      String property,
      String file,
      String old,
      String changed)
      throws IOException {
    Definition broken =
        Definitions.of(
                scenario(primitive, name, tasks)
                    .withoutReduction()
                    .classesFrom(Mutant.java(scratch, file, old, changed)))
            .on(jpf);
    Control control = new Control();
    List<Finding> embedded =
        BytecodeCheck.run(broken.on(Engine.EMBEDDED), control, new Reach(List.of()));
    List<Finding> other = BytecodeCheck.run(broken, control, new Reach(List.of()));
    assertThat(other)
        .anyMatch(
            finding -> finding.name().equals(property) && finding.outcome() == Outcome.VIOLATED);
    assertThat(other).allMatch(finding -> finding.bounds().engine().equals("jpf"));
    assertThat(essence(other)).isEqualTo(essence(embedded));
  }

  private static List<List<Object>> essence(List<Finding> findings) {
    return findings.stream()
        .map(each -> List.of(each.name(), each.outcome(), each.states(), each.counterexample()))
        .toList();
  }
}
