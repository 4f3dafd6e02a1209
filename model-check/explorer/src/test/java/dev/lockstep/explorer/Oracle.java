package dev.lockstep.explorer;

import dev.lockstep.explorer.Script.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a {@link Script} can do, found the slow and plain way: every interleaving of every single
 * operation, with no states compared, and races found by vector clocks.
 */
final class Oracle {
  record Instruction(Op op, int cell) {}

  private record Access(int task, int time, boolean write) {}

  final Set<List<Long>> outcomes = new HashSet<>();
  boolean racy;

  private final List<List<Instruction>> programs;

  Oracle(List<List<Instruction>> programs) {
    this.programs = programs;
    interleave(new ArrayList<>());
  }

  @SuppressWarnings("EnumOrdinal")
  static long encode(List<Instruction> program) {
    long code = 0;
    for (int i = program.size() - 1; i >= 0; i--) {
      code = code << 8 | (program.get(i).op().ordinal() + 1 + 16L * program.get(i).cell());
    }
    return code;
  }

  private void interleave(List<Integer> order) {
    Execution execution = new Execution();
    order.forEach(execution::step);
    int[] unfinished =
        IntStream.range(0, programs.size())
            .filter(task -> execution.next[task] < programs.get(task).size())
            .toArray();
    if (unfinished.length == 0) {
      outcomes.add(Arrays.stream(execution.seen).boxed().toList());
    }
    for (int task : unfinished) {
      order.add(task);
      interleave(order);
      order.remove(order.size() - 1);
    }
  }

  private final class Execution {
    final int[] next = new int[3];
    final long[] seen = new long[3];
    final int[] values = new int[2];
    final int[][] clocks = new int[3][3];
    final int[][] atReleaseFence = new int[3][3];
    final int[][] readWithoutAcquire = new int[3][3];
    final int[][] released = new int[2][3];
    final List<Access> accesses = new ArrayList<>();

    void step(int task) {
      Instruction instruction = programs.get(task).get(next[task]++);
      int cell = instruction.cell();
      clocks[task][task]++;
      switch (instruction.op()) {
        case READ_PLAIN, WRITE_PLAIN -> plain(task, instruction.op() == Op.WRITE_PLAIN);
        case GET_OPAQUE, GET_ACQUIRE -> read(task, cell, instruction.op() == Op.GET_ACQUIRE);
        case SET_OPAQUE, SET_RELEASE -> {
          Arrays.fill(released[cell], 0);
          write(task, cell, task + 1, instruction.op() == Op.SET_RELEASE);
        }
        case ADD_ACQUIRE, ADD_RELEASE ->
            write(
                task,
                cell,
                read(task, cell, instruction.op() == Op.ADD_ACQUIRE) + 1,
                instruction.op() == Op.ADD_RELEASE);
        case CAS_VOLATILE -> {
          if (read(task, cell, true) == 0) {
            write(task, cell, task + 1, true);
          }
        }
        case FENCE_ACQUIRE -> join(clocks[task], readWithoutAcquire[task]);
        case FENCE_RELEASE -> join(atReleaseFence[task], clocks[task]);
        case STOP_IF_ZERO -> next[task] = seen[task] % 16 == 0 ? Integer.MAX_VALUE : next[task];
      }
    }

    private void plain(int task, boolean write) {
      racy |=
          accesses.stream()
              .anyMatch(past -> (write || past.write()) && past.time() > clocks[task][past.task()]);
      accesses.add(new Access(task, clocks[task][task], write));
    }

    private int read(int task, int cell, boolean acquire) {
      join(acquire ? clocks[task] : readWithoutAcquire[task], released[cell]);
      seen[task] = seen[task] * 16 + values[cell];
      return values[cell];
    }

    private void write(int task, int cell, int value, boolean release) {
      join(released[cell], release ? clocks[task] : atReleaseFence[task]);
      values[cell] = value;
    }

    private void join(int[] clock, int[] other) {
      Arrays.setAll(clock, task -> Math.max(clock[task], other[task]));
    }
  }
}
