package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.jdk.ReentrantLockModel;
import dev.lockstep.explorer.internal.search.FairCycles;
import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Hangs;
import dev.lockstep.explorer.internal.search.Races;
import dev.lockstep.explorer.internal.search.Run;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.Failure;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The complete state graph of a workload. */
final class Explored {
  private static final int MAX_STATES = 200_000;

  final Program program;
  final Space space;
  final StateGraph graph;

  private Explored(Program program) {
    this.program = program;
    space = program.open();
    graph = new StateGraph(space);
    graph.explore(MAX_STATES, Watch.NONE);
    assertThat(graph.isComplete()).as("the graph is finite").isTrue();
  }

  static Explored of(Class<? extends Workload> workload, int tasks, long... inputs) {
    return of(workload, tasks, Map.of(), inputs);
  }

  /** Takes class files to use in place of those on the class path, by internal name. */
  static Explored of(
      Class<? extends Workload> workload, int tasks, Map<String, byte[]> classes, long... inputs) {
    return new Explored(program(workload, tasks, classes, inputs));
  }

  /** As with a model in the place of {@link ReentrantLock}. */
  static Explored withLockModel(Class<? extends Workload> workload, int tasks, long... inputs) {
    Program plain = program(workload, tasks, Map.of(), inputs);
    return new Explored(
        new Program(
            plain.workload(),
            tasks,
            plain.loader(),
            List.of(),
            Map.of(),
            Map.of(ReentrantLock.class.getName(), ReentrantLockModel.class.getName()),
            Map.of(),
            plain.semantics()));
  }

  static Explored of(
      Semantics semantics, Class<? extends Workload> workload, int tasks, long... inputs) {
    return new Explored(program(workload, tasks, Map.of(), inputs).with(semantics));
  }

  static Program program(
      Class<? extends Workload> workload, int tasks, Map<String, byte[]> classes, long... inputs) {
    Map<String, byte[]> all = new HashMap<>(classes);
    all.put(Type.getInternalName(Inputs.class), inputsClass(inputs));
    ClassLoader loader =
        new ClassLoader(workload.getClassLoader()) {
          @Override
          public InputStream getResourceAsStream(String name) {
            byte[] bytes = all.get(name.replace(".class", ""));
            return bytes != null
                ? new java.io.ByteArrayInputStream(bytes)
                : super.getResourceAsStream(name);
          }
        };
    return new Program(
        workload.getName(),
        tasks,
        loader,
        List.of(),
        Map.of(),
        Map.of(),
        Map.of(),
        Semantics.DEFAULT);
  }

  private static byte[] inputsClass(long[] inputs) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(
        Opcodes.V17, 0, Type.getInternalName(Inputs.class), null, "java/lang/Object", null);
    List<String> names = List.of("first", "second", "third", "fourth");
    for (int i = 0; i < names.size(); i++) {
      writer.visitField(
          Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
          names.get(i),
          "J",
          null,
          i < inputs.length ? inputs[i] : 0L);
    }
    return writer.toByteArray();
  }

  /** Returns these fields of the workload in each state in which all tasks have finished. */
  Set<List<Long>> outcomes(String... fields) {
    Set<List<Long>> outcomes = new HashSet<>();
    for (int node = 0; node < graph.nodes(); node++) {
      int[] state = graph.state(node);
      if (IntStream.range(0, space.tasks())
          .allMatch(task -> space.position(state, task).isEmpty())) {
        HeapObject workload = space.snapshot(state).workload();
        outcomes.add(Arrays.stream(fields).map(workload::number).toList());
      }
    }
    return outcomes;
  }

  Set<String> failures() {
    return IntStream.range(0, graph.edges())
        .mapToObj(edge -> graph.label(edge).failure())
        .filter(Objects::nonNull)
        .map(Failure::description)
        .collect(Collectors.toSet());
  }

  Optional<String> racyField() {
    return Races.find(graph, field -> true, Watch.NONE)
        .map(race -> space.classes().fieldWithId(race.field()).name);
  }

  boolean hangs(Hangs.Kind kind) {
    Optional<Schedule> path = Hangs.find(graph, kind, Watch.NONE);
    path.ifPresent(
        found ->
            assertThat(Hangs.find(Run.of(space, found), kind, Watch.NONE))
                .as("the hang replays")
                .isPresent());
    return path.isPresent();
  }

  /** Whether task 0 can stay in the phase "wait" for ever, under fairness. */
  boolean starves(Fairness... assumed) {
    Set<Fairness> fairness = Set.of(assumed);
    Optional<Schedule> lasso = starvation(graph, fairness);
    lasso.ifPresent(
        found ->
            assertThat(starvation(Run.of(space, found), fairness))
                .as("the loop replays")
                .isPresent());
    return lasso.isPresent();
  }

  private Optional<Schedule> starvation(Graph searched, Set<Fairness> fairness) {
    IntPredicate served = node -> !space.snapshot(searched.state(node)).phase(0).equals("wait");
    return FairCycles.find(
        searched,
        new FairCycles.Property(node -> true, served, (node, edge) -> true, fairness),
        Watch.NONE);
  }
}
