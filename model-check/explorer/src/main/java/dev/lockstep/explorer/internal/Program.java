package dev.lockstep.explorer.internal;

import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.machine.MachineSpace;
import dev.lockstep.explorer.internal.state.NarratedSpace;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.explorer.internal.weak.WeakSpace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to explore. Class names are binary names, as {@link Class#getName} gives them.
 *
 * @param workload a class that implements {@link Workload}
 * @param tasks how many tasks run it
 * @param loader where class files are found, after {@code classPath}
 * @param classPath folders of class files
 * @param generated class files that take the place of all others, by the name of their resource
 * @param standIns for each class to replace, the class that takes its name
 * @param marked the traits that the scenario gives to classes
 */
public record Program(
    String workload,
    int tasks,
    ClassLoader loader,
    List<Path> classPath,
    Map<String, byte[]> generated,
    Map<String, String> standIns,
    Map<String, Set<VmClass.Trait>> marked,
    Semantics semantics) {
  public static final int MAX_TASKS = 16;

  public Program {
    if (tasks < 1 || tasks > MAX_TASKS) {
      throw new RefusedException(
          "the number of tasks must be from 1 to " + MAX_TASKS + ", not " + tasks);
    }
  }

  public static Program of(Class<? extends Workload> workload, int tasks) {
    return new Program(
        workload.getName(),
        tasks,
        workload.getClassLoader(),
        List.of(),
        Map.of(),
        Map.of(),
        Map.of(),
        Semantics.DEFAULT);
  }

  /** For reading class files alone: it has no workload. Null stands for the JDK's loader. */
  public static Program ofLoader(@Nullable ClassLoader loader) {
    return new Program(
        "",
        1,
        Objects.requireNonNullElse(loader, ClassLoader.getSystemClassLoader()),
        List.of(),
        Map.of(),
        Map.of(),
        Map.of(),
        Semantics.DEFAULT);
  }

  public Program with(Semantics other) {
    return new Program(workload, tasks, loader, classPath, generated, standIns, marked, other);
  }

  /** Runs the set-up on the embedded interpreter. */
  public NarratedSpace open() {
    NarratedSpace space = semantics.isWeak() ? new WeakSpace(this) : new StateSpace(this);
    Machine machine = semantics.surroundings().machine();
    return machine == null ? space : new MachineSpace(space, machine);
  }
}
