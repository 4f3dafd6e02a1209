package dev.lockstep.explorer.internal.machine;

import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.internal.state.ExtendedSpace;
import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.NarratedSpace;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.vm.Failure;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Standing;
import dev.lockstep.explorer.internal.vm.StepLog;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A program's space, less the steps of tasks that have no CPU. A task wants one if it has a forced
 * step other than the end of a timed sleep. So any way to sleep or to wake counts, with no hook.
 *
 * <p>No reduction applies to it: any step may take another task's CPU, so no two are independent.
 */
public final class MachineSpace extends ExtendedSpace implements NarratedSpace {
  /** The property that a sleep in a handler, or with preemption off, violates. */
  public static final String NO_ATOMIC_SLEEP = "NoSleepWhileAtomic";

  private static final Failure ATOMIC_SLEEP =
      new Failure(
          Failure.Kind.BROKEN_PROMISE,
          "A task sleeps in an interrupt, or with preemption off",
          NO_ATOMIC_SLEEP);

  private record Question(int contexts, int runnable, int task) {}

  private final NarratedSpace program;
  private final Machine machine;
  private final Interner<Label> labels = new Interner<>();
  private final Map<List<Integer>, Integer> labelIds = new HashMap<>();
  private final Interner<List<Context>> contexts = new Interner<>();
  private final Int2IntMap contextsOfHeap = new Int2IntOpenHashMap();
  private final Map<Question, Dispatch.Share> shares = new HashMap<>();

  // The state that was asked about last.
  private int[] current = {};
  private List<List<Move>> programMoves = List.of();
  private int runnable;

  public MachineSpace(NarratedSpace program, Machine machine) {
    super(program);
    this.program = program;
    this.machine = machine;
  }

  @Override
  public int width() {
    return program.width();
  }

  @Override
  public int[] initial() {
    return program.initial();
  }

  @Override
  public Label label(int id) {
    return labels.get(id);
  }

  @Override
  public int labelCount() {
    return labels.size();
  }

  @Override
  public void successors(int[] state, int task, Sink sink) {
    searchedMoves(state, task).forEach(move -> sink.accept(move.label, move.next));
  }

  @Override
  public synchronized List<Move> searchedMoves(int[] state, int task) {
    load(state);
    return allowed(state, task, programMoves.get(task));
  }

  @Override
  public synchronized List<Move> moves(int[] state, int task) {
    load(state);
    return allowed(state, task, program.moves(state, task));
  }

  @Override
  public boolean sharesCpus() {
    return true;
  }

  @Override
  public synchronized int heldOff(int[] state) {
    load(state);
    int tasks = 0;
    for (int task = 0; task < tasks(); task++) {
      boolean could =
          programMoves.get(task).stream().anyMatch(m -> program.label(m.label).isForced());
      tasks |= could && !share(state, task).sure() ? 1 << task : 0;
    }
    return tasks;
  }

  private void load(int[] state) {
    if (Arrays.equals(state, current)) {
      return;
    }
    List<List<Move>> all =
        IntStream.range(0, tasks()).mapToObj(task -> program.searchedMoves(state, task)).toList();
    runnable = 0;
    for (List<Move> moves : all) {
      for (Move move : moves) {
        Label label = program.label(move.label);
        runnable |= label.isForced() && !label.has(StepLog.TIMER) ? 1 << move.task : 0;
      }
    }
    programMoves = all;
    current = state.clone();
  }

  private List<Move> allowed(int[] state, int task, List<Move> moves) {
    Dispatch.Share share = share(state, task);
    List<Move> allowed = new ArrayList<>();
    for (Move move : share.cpus() == 0 ? List.<Move>of() : moves) {
      if (contextOf(state, task).isAtomic()
          && program.label(move.label).has(StepLog.SPURIOUS | StepLog.TIMER)) {
        allowed.add(new Move(task, move.alternative, atomicSleep(move.label), state.clone()));
      } else if (staysWithin(share, move)) {
        int label = relabelled(move.label, share.sure() ? 0 : StepLog.OPTIONAL);
        allowed.add(new Move(task, move.alternative, label, move.next.clone()));
      }
    }
    return allowed;
  }

  /** A step that pins its task has to do so on a CPU that the task can have. */
  private boolean staysWithin(Dispatch.Share share, Move move) {
    int cpu = machine.cpus() == 1 ? CpuModel.NONE : contextOf(move.next, move.task).cpu();
    return cpu == CpuModel.NONE || (share.cpus() >> cpu & 1) != 0;
  }

  private int relabelled(int id, int flags) {
    return labelIds.computeIfAbsent(
        List.of(id, flags),
        unused -> {
          Label label = program.label(id);
          return labels.intern(label.with(flags, label.events(), label.renumbering()));
        });
  }

  private int atomicSleep(int id) {
    Label label = program.label(id);
    return labels.intern(
        new Label(
            label.task(),
            0,
            0,
            0,
            label.site(),
            List.of(),
            Renumbering.NONE,
            ATOMIC_SLEEP,
            label.footprint(),
            List.of()));
  }

  private Dispatch.Share share(int[] state, int task) {
    return shares.computeIfAbsent(
        new Question(contextsOf(state), runnable, task),
        asked -> Dispatch.of(machine, contexts.get(asked.contexts()), asked.runnable(), task));
  }

  private Context contextOf(int[] state, int task) {
    return contexts.get(contextsOf(state)).get(task);
  }

  private int contextsOf(int[] state) {
    return contextsOfHeap.computeIfAbsent(
        state[tasks()], (int unused) -> contexts.intern(Context.in(program.snapshot(state))));
  }

  @Override
  public Narrator narrator(Vocabulary vocabulary) {
    return program.narrator(vocabulary);
  }

  @Override
  public Supplier<List<Narrator.Line>> narrate(
      int[] state, int task, int alternative, Narrator narrator) {
    return program.narrate(state, task, alternative, narrator);
  }

  @Override
  public Standing standing(int[] state, int task, boolean blocked, Narrator narrator) {
    if ((heldOff(state) >> task & 1) == 0) {
      return program.standing(state, task, blocked, narrator);
    }
    Standing standing = program.standing(state, task, false, narrator);
    return new Standing(standing.place(), "", "a CPU", usurper(state, task));
  }

  /** Returns the one task that runs in this one's place, or -1. */
  private synchronized int usurper(int[] state, int task) {
    load(state);
    int[] others =
        IntStream.range(0, tasks())
            .filter(other -> other != task && share(state, other).sure())
            .filter(
                other ->
                    contextOf(state, other).isAtomic()
                        || ((runnable >> other & 1) != 0 && !contextOf(state, other).device()))
            .toArray();
    return others.length == 1 ? others[0] : -1;
  }

  @Override
  public int freshened(int alternative) {
    return program.freshened(alternative);
  }

  @Override
  public Optional<String> staleness(List<Label> earlier, Label step, int alternative) {
    return program.staleness(earlier, step, alternative);
  }
}
