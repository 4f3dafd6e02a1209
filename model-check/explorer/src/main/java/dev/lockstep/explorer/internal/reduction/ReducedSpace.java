package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.explorer.internal.state.ExtendedSpace;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Permutations;
import dev.lockstep.explorer.internal.state.Reducible;
import dev.lockstep.explorer.internal.state.Refuted;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.Skips;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.JdkWaits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A program's space with fewer states. Each of its states is one of the program's, and each of its
 * steps is a sequence of the program's, after which the tasks may be renamed.
 */
public final class ReducedSpace extends ExtendedSpace {
  private final Reducible base;
  private final Skips skips;
  private final JdkWaits waits;
  private final Permutations group;
  private final Representatives representatives;
  private final @Nullable LateSteps lateSteps;
  private final ReducedLabels labels;
  private final int[] target;
  private boolean joinedSteps;

  /**
   * Returns the space itself if no reduction applies. It may throw {@link Refuted}, now or with any
   * step.
   */
  public static Space of(Space space, Program program, Reductions reductions) {
    return space instanceof Reducible base && !reductions.equals(Reductions.NONE)
        ? new ReducedSpace(base, program, reductions)
        : space;
  }

  private ReducedSpace(Reducible base, Program program, Reductions reductions) {
    super(base);
    this.base = base;
    base.jdkSpins().turn(reductions.foldsJdk());
    waits = base.jdkSpins().waits;
    waits.turn(reductions.dropsPermits());
    base.forgetAuthors(reductions.forgetsAuthors());
    skips = base.skips();
    skips.turn(reductions.folding(), reductions.unfolded());
    group = base.assumeAlike(reductions.classes(program));
    representatives = new Representatives(base, group);
    lateSteps = reductions.partialOrder() ? new LateSteps(base) : null;
    labels = new ReducedLabels(base);
    target = new int[base.width()];
  }

  @Override
  public boolean delaysSteps() {
    return lateSteps != null;
  }

  @Override
  public List<String> reductionsUsed() {
    List<String> used = new ArrayList<>();
    if (!group.isTrivial()) {
      used.add("symmetry of tasks");
    }
    if (joinedSteps) {
      used.add("partial-order reduction");
    }
    if (base.jdkSpins().isUsed() || waits.isUsed() || skips.isUsed()) {
      used.add("folded spin loops");
    }
    return used;
  }

  @Override
  public int width() {
    return base.width();
  }

  @Override
  public int[] initial() {
    return base.initial();
  }

  @Override
  public Label label(int id) {
    return labels.get(id);
  }

  @Override
  public Label deeds(int id) {
    return labels.sequenceOf(id);
  }

  @Override
  public boolean isBeyond(int label) {
    return labels.beyond.get(label);
  }

  @Override
  public int labelCount() {
    return labels.size();
  }

  @Override
  public boolean anyLabel(Predicate<Label> test) {
    return base.anyLabel(test);
  }

  @Override
  public Permutations symmetry() {
    return group;
  }

  @Override
  public Space unreduced() {
    return base;
  }

  @Override
  public void successors(int[] state, int task, Sink sink) {
    successors(
        state,
        (label, next) -> {
          if (label(label).task() == task) {
            sink.accept(label, next);
          }
        });
  }

  @Override
  public void successors(int[] state, Sink sink) {
    offerAll(state, sink);
    if (waits.isRefuted()) {
      throw new Refuted(Reductions::keepingPermits);
    }
  }

  private void offerAll(int[] state, Sink sink) {
    if (lateSteps == null) {
      for (int task = 0; task < tasks(); task++) {
        for (Move move : base.searchedMoves(state, task)) {
          System.arraycopy(move.next, 0, target, 0, target.length);
          offer(labels.of(move.label), base.label(move.label), Renumbering.NONE, sink);
        }
      }
      return;
    }
    Walker walker = lateSteps.walker;
    lateSteps.successors(
        state,
        new LateSteps.Sink() {
          @Override
          public void take(List<Leg> legs) {
            Leg last = legs.get(legs.size() - 1);
            joinedSteps |= last.lead > 0 || legs.size() > 1;
            System.arraycopy(state, 0, target, 0, target.length);
            Renumbering objects =
                last.label.leadsNowhere() ? Renumbering.NONE : walker.finish(target, legs);
            offer(labels.of(legs), last.label, objects, sink);
          }

          @Override
          public void spin(Leg last) {
            joinedSteps = true;
            sink.accept(labels.finish(labels.spinning(labels.of(last))), state);
          }
        });
  }

  /** Gives the sink a step to the state that stands for {@link #target}. */
  private void offer(int sequence, Label last, Renumbering objects, Sink sink) {
    if (!last.leadsNowhere() && skips.mayFollow(target[last.task()])) {
      base.settle(target);
      skips.apply(base, target, last);
    }
    Permutation permutation =
        group.isTrivial() || last.leadsNowhere()
            ? Permutation.NONE
            : representatives.choose(target);
    Renumbering later = permutation.isNone() ? Renumbering.NONE : base.permute(target, permutation);
    base.settle(target);
    sink.accept(labels.finish(sequence, objects, permutation, later), target);
  }

  @Override
  public void confirmViews() {
    if (lateSteps != null && !lateSteps.walker.confirmViews()) {
      throw new Refuted(UnaryOperator.identity());
    }
  }

  @Override
  public Optional<Refuted> doubt(boolean aboutFairness) {
    if (waits.isUsed()) {
      return Optional.of(new Refuted(Reductions::keepingPermits));
    }
    if (base.jdkSpins().isUsed()) {
      return Optional.of(new Refuted(Reductions::notFoldingJdk));
    }
    if (aboutFairness && lateSteps != null) {
      return Optional.of(new Refuted(Reductions::withoutPartialOrder));
    }
    return skips.isUsed() ? Optional.of(new Refuted(Reductions::withoutFolding)) : Optional.empty();
  }

  @Override
  public List<Move> realise(int[] state, Permutation frame, int label, int[] wanted) {
    synchronized (base) {
      return new Realiser(base, lateSteps, labels, state, frame).find(label(label), wanted);
    }
  }

  @Override
  public Optional<List<Move>> stall(int[] state, int task) {
    synchronized (base) {
      return new Realiser(base, lateSteps, labels, state, Permutation.NONE).stall(task);
    }
  }
}
