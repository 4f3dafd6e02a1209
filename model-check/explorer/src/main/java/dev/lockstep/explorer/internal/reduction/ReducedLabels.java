package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.state.AppendOnly;
import dev.lockstep.explorer.internal.state.Footprint;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the labels of a reduced space. Each is a <em>sequence</em> of the program's steps, and
 * then an <em>ending</em>, in which objects move and tasks are renamed. There are far more such
 * pairs than sequences or endings, so a label is put together when it is asked for.
 */
final class ReducedLabels {
  /** In place of a sequence's id: no step yet. */
  static final int EMPTY = 0;

  private final Space unreduced;

  /** A sequence's id is one more than its index here. */
  private final AppendOnly<Label> sequences = new AppendOnly<>();

  /** The ids of one task's sequences. Those of several tasks differ if their parts do. */
  private final Map<Label, Integer> ids = new HashMap<>();

  private final PairCache longer = new PairCache(this::computeLonger);
  private final PairCache joined = new PairCache(this::computeJoined);
  private final PairCache spinning = new PairCache((sequence, unused) -> computeSpinning(sequence));

  /**
   * The ways in which objects have moved. The space has one of each, so identity tells them apart.
   */
  private final IdentityHashMap<Renumbering, Integer> moveIds = new IdentityHashMap<>();

  /** By the ids of the first moves, the permutation and the later moves. */
  private final TupleTable endingIds = new TupleTable(3);

  private final int[] ending = new int[3];
  private final List<Renumbering> endings = new ArrayList<>();
  private final PairCache finished = new PairCache(this::addLabel);

  /** By label: the ids of its sequence and its ending. */
  private final IntPages parts = new IntPages();

  /** The ids of those that are {@link StepLog#BEYOND}. */
  final BitSet beyond = new BitSet();

  ReducedLabels(Space unreduced) {
    this.unreduced = unreduced;

    endingIds.intern(ending);
    endings.add(Renumbering.NONE);
  }

  Label get(int id) {
    Label sequence = sequenceOf(id);
    int endingId = parts.get(2L * id + 1);
    if (endingId == 0) {
      return sequence;
    }
    Renumbering end = endings.get(endingId);
    Renumbering own = sequence.renumbering();
    return sequence.with(
        0,
        sequence.events(),
        own.isNone() ? end : new Renumbering(own.moves(), end.permutation(), end.laterMoves()));
  }

  /** Returns a label without its ending. */
  Label sequenceOf(int id) {
    return sequence(parts.get(2L * id));
  }

  int size() {
    return (int) (parts.size() / 2);
  }

  /** Returns the sequence of one step of the unreduced space. */
  int of(int label) {
    return longer.get(EMPTY, label);
  }

  int of(Leg leg) {
    if (leg.sequence == EMPTY) {
      leg.sequence = longer.get(leg.previous == null ? EMPTY : of(leg.previous), leg.labelId);
    }
    return leg.sequence;
  }

  /** Returns the label of a leg, together with the steps that lead to it. */
  Label labelOf(Leg leg) {
    return sequence(of(leg));
  }

  /** Takes legs of different tasks. */
  int of(List<Leg> legs) {
    int sequence = of(legs.get(legs.size() - 1));
    for (int index = legs.size() - 2; index >= 0; index--) {
      sequence = joined.get(of(legs.get(index)), sequence);
    }
    return sequence;
  }

  /** Returns it as a turn of a loop that leads nowhere. */
  int spinning(int sequence) {
    return spinning.get(sequence, 0);
  }

  private int computeLonger(int sequence, int label) {
    Label step = unreduced.label(label).with(Footprint.UNKNOWN);
    return ids.computeIfAbsent(
        sequence == EMPTY ? step : sequence(sequence).followedBy(step), this::add);
  }

  private int computeJoined(int stop, int rest) {
    return add(sequence(rest).after(sequence(stop)));
  }

  private int computeSpinning(int sequence) {
    Label label = sequence(sequence);
    return add(label.with(StepLog.SPINS, label.events(), label.renumbering()));
  }

  private int add(Label sequence) {
    sequences.add(sequence);
    return sequences.size();
  }

  private Label sequence(int id) {
    return sequences.get(id - 1);
  }

  /**
   * Returns the id of the label of a sequence after which nothing moves but what it says itself.
   */
  int finish(int sequence) {
    return finished.get(sequence, 0);
  }

  /**
   * Returns the id of the label of a sequence after which objects move, tasks are renamed, and
   * objects move again.
   */
  int finish(int sequence, Renumbering first, Permutation permutation, Renumbering later) {
    ending[0] = idOf(first);
    ending[1] = permutation.id;
    ending[2] = idOf(later);
    int id = (ending[0] | ending[1]) == 0 ? 0 : endingIds.intern(ending);
    if (id == endings.size()) {
      endings.add(new Renumbering(first.moves(), permutation, later.moves()));
    }
    return finished.get(sequence, id);
  }

  private int idOf(Renumbering objects) {
    return objects.isNone() ? 0 : moveIds.computeIfAbsent(objects, unused -> moveIds.size() + 1);
  }

  private int addLabel(int sequence, int endingId) {
    int id = size();
    beyond.set(id, sequence(sequence).has(StepLog.BEYOND));
    parts.add(sequence);
    parts.add(endingId);
    return id;
  }
}
