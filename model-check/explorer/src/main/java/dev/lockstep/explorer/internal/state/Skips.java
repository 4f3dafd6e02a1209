package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.CountedLoops;
import dev.lockstep.explorer.internal.vm.CountedLoops.Loop;
import dev.lockstep.explorer.internal.vm.StepLog;
import dev.lockstep.explorer.internal.vm.TaskStack;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Lets a task skip the turns of a counted loop, where it could take them all at once and change
 * nothing. See {@link CountedLoops}.
 */
public final class Skips {
  /** A turn with more steps is not skipped. */
  private static final int MAX_STEPS = 16;

  /** The steps of one turn, to be taken so many times, and the task's stack after that. */
  public record Skip(List<Move> turn, int turns, int stack) {
    public static final Skip NONE = new Skip(List.of(), 0, 0);

    /**
     * Returns all steps. Only those of the first turn, and the last step, have their true
     * successors.
     */
    public List<Move> moves() {
      List<Move> moves = new ArrayList<>();
      Collections.nCopies(turns, turn).forEach(moves::addAll);
      if (turns > 0) {
        Move last = moves.remove(moves.size() - 1);
        int[] end = last.next.clone();
        end[last.task] = stack;
        moves.add(new Move(last.task, last.alternative, last.label, end));
      }
      return moves;
    }
  }

  /** A loop that a stack has turns to skip in, with the stack after one turn. */
  private static final class Candidate {
    final Loop loop;
    final int afterTurn;
    int turns;
    int afterSkip;

    /** A bit for each task whose skip has been compared with its counterparts'. */
    int mirrored;

    Candidate(Loop loop, int afterTurn) {
      this.loop = loop;
      this.afterTurn = afterTurn;
    }
  }

  private final CountedLoops loops;
  private final StackCodec stacks;
  private final Stepper stepper;

  /** The stacks that are known to have no candidate, as most have. */
  private final BitSet barren = new BitSet();

  private final Int2ObjectMap<List<Candidate>> candidates = new Int2ObjectOpenHashMap<>();

  Skips(CountedLoops loops, StackCodec stacks, Stepper stepper) {
    this.loops = loops;
    this.stacks = stacks;
    this.stepper = stepper;
  }

  /** See {@link CountedLoops#turn}. It comes before a search's first step. */
  public void turn(boolean folds, Set<String> exceptions) {
    loops.turn(folds, exceptions);
    stepper.forget();
    barren.clear();
    candidates.clear();
  }

  public boolean isUsed() {
    return loops.isUsed();
  }

  /** Whether a task with this stack would skip turns, given the right heap. */
  public boolean mayFollow(int stack) {
    return !barren.get(stack) && !candidatesOf(stack).isEmpty();
  }

  private List<Candidate> candidatesOf(int stack) {
    List<Candidate> found = candidates.get(stack);
    if (found == null) {
      found = new ArrayList<>();
      for (Loop loop : loops.skippable(stacks.load(stack, 0))) {
        TaskStack later = stacks.load(stack, 0);
        CountedLoops.advance(later, loop, 1);
        found.add(new Candidate(loop, stacks.store(later, object -> object)));
      }
      if (found.isEmpty()) {
        barren.set(stack);
      } else {
        candidates.put(stack, found);
      }
    }
    return found;
  }

  /** Turns the state into that after the skip, if there is one. */
  public void apply(Space space, int[] state, Label last) {
    int task = last.task();
    synchronized (space) {
      Skip skip = find(space, state, last);
      state[task] = skip.turns() > 0 ? skip.stack() : state[task];
    }
  }

  /**
   * Returns what a task can skip in the state that its last step has led to. A turn may read old
   * writes only if that step has, since nothing can force it to.
   */
  public Skip find(Space space, int[] state, Label last) {
    int task = last.task();
    int allowed = last.has(StepLog.STALE) ? StepLog.STALE | StepLog.OPTIONAL : 0;
    List<Move> turn = new ArrayList<>();
    for (int[] from = state; mayFollow(state[task]) && turn.size() < MAX_STEPS; ) {
      Move move =
          space.searchedMoves(from, task).stream()
              .filter(
                  each ->
                      space.label(each.label).isPlainBut(allowed)
                          && differOnlyIn(task, state, each.next))
              .findFirst()
              .orElse(null);
      if (move == null) {
        break;
      }
      turn.add(move);
      from = move.next;
      for (Candidate candidate : candidatesOf(state[task])) {
        if (candidate.afterTurn == from[task]) {
          prepare(task, state[task], candidate);
          return new Skip(turn, candidate.turns, candidate.afterSkip);
        }
      }
    }
    return Skip.NONE;
  }

  private static boolean differOnlyIn(int task, int[] state, int[] other) {
    return Arrays.equals(state, 0, task, other, 0, task)
        && Arrays.equals(state, task + 1, state.length, other, task + 1, state.length);
  }

  /** Works out where a skip leads. As with a step, tasks that are alike have to do the same. */
  private void prepare(int task, int stack, Candidate candidate) {
    if (candidate.turns == 0) {
      TaskStack later = stacks.load(stack, task);
      candidate.turns = loops.skip(later, candidate.loop);
      candidate.afterSkip = stacks.store(later, object -> object);
    }
    if ((candidate.mirrored & 1 << task) != 0) {
      return;
    }
    candidate.mirrored |= 1 << task;
    for (Permutation generator : stepper.group.generators()) {
      Swap swap = generator.swaps[0];
      int reflected = stepper.mirror.reflectStack(swap, task, stack);
      Candidate image =
          candidatesOf(reflected).stream()
              .filter(each -> each.loop.equals(candidate.loop))
              .findFirst()
              .orElseThrow(() -> Refuted.symmetry(generator));
      prepare(swap.task(task), reflected, image);
      if (!swap.keep(
          image.turns == candidate.turns
              && stepper.mirror.pairStacks(swap, task, candidate.afterTurn, image.afterTurn)
              && stepper.mirror.pairStacks(swap, task, candidate.afterSkip, image.afterSkip))) {
        throw Refuted.symmetry(generator);
      }
    }
  }
}
