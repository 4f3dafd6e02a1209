package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Surroundings;
import dev.lockstep.explorer.internal.Threads;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which thread each task runs. A task of the workload has its own from the start. A spare task has
 * a placeholder, which points to the program's own thread once that has been started.
 */
public final class Threading {
  /** The number of tasks that run the workload. The spare ones come after them. */
  final int ofWorkload;

  private final Heap heap;
  private final Surroundings surroundings;
  private final VmClass type;

  /** The address of each task's first thread, after that of the thread that sets up. */
  private final int[] pinned;

  private final int givenSlot;

  Threading(Heap heap, Classes classes, Program program) {
    this.heap = heap;
    surroundings = program.semantics().surroundings();
    ofWorkload = program.tasks() - surroundings.threads().spare();
    type = classes.named("java/lang/Thread");
    givenSlot = type.field("given").slot;
    pinned = new int[program.tasks() + 1];
    Arrays.setAll(pinned, i -> heap.newObject(type));
    IntStream.of(pinned).forEach(this::limitWakeUps);
  }

  private void limitWakeUps(int thread) {
    heap.write(cell(thread, "spurious"), surroundings.spuriousWakeUps() + 1L);
  }

  /** Returns the cell of a field of the model's, whatever fields a subclass has. */
  int cell(int thread, String field) {
    return thread + type.field(field).slot;
  }

  boolean isSpare(int task) {
    return task >= ofWorkload;
  }

  /** Whether the task runs a thread of the user's, or a program's main thread. */
  boolean isOfThread(int task) {
    return isSpare(task) || isProgram();
  }

  boolean isProgram() {
    return surroundings.threads().isProgram();
  }

  /** The class of a program's {@code main} is initialised by the main thread. */
  int of(int task) {
    if (task < 0 && isProgram() && heap.isBeforeTasks()) {
      return first(0);
    }
    int given = isSpare(task) ? (int) heap.read(first(task) + givenSlot) : 0;
    return given != 0 ? given : first(task);
  }

  public int first(int task) {
    return pinned[task + 1];
  }

  /** Returns the index of the task whose thread this is, or -1. It is no read of the step's. */
  int taskOf(long object) {
    return IntStream.range(0, pinned.length - 1)
        .filter(
            task ->
                first(task) == object
                    || (object != 0 && heap.cells[first(task) + givenSlot] == object))
        .findFirst()
        .orElse(-1);
  }

  /** Gives the thread the next spare task. */
  void give(Context context, int thread) {
    if (surroundings.threads().starter() == Threads.Starter.NOBODY) {
      throw new RefusedException(
          "starting a thread is modelled only for --program and --workload, and not here");
    }
    int task =
        IntStream.range(ofWorkload, pinned.length - 1)
            .filter(spare -> of(spare) == first(spare))
            .findFirst()
            .orElseThrow(() -> new LimitException(Threads.TOO_MANY));
    context.store(first(task), first(task) + givenSlot, thread, Mode.VOLATILE);
    limitWakeUps(thread);
    context.note("start t" + (task + 1));
  }
}
