package dev.lockstep.explorer.internal.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The quiet steps that one task would take from a state if it were left alone, and the other steps,
 * or <em>exits</em>, that it could take on the way. A step is <em>quiet</em> if no property can see
 * it, and it is all that the task can do there unless something optional happens.
 */
final class Stretch {
  /** Why the quiet steps end. */
  enum End {
    /** The task has a forced exit. */
    GOES_ON,
    BLOCKED,
    /** The task is back at a stack that it had before, and has written nothing since. */
    LOOPS
  }

  final Leg[] quiet;

  /** In the order of their leads. */
  final Leg[] exits;

  /**
   * The quiet steps, and if they loop a second turn. In that all of the loop's reads lie behind the
   * task, and any of them may be part of a race.
   */
  final Leg[] stops;

  final End end;

  /** How many quiet steps lead to where the task waits, if it gets nowhere. */
  final int approach;

  /** The cells that any of its steps uses. */
  final BitSet uses = new BitSet();

  // The digests of those, and of what its quiet steps read and write.
  final long useDigest;
  final long quietReadDigest;
  final long quietWriteDigest;

  final boolean allocates;

  /** For each quiet step, and then the step that ends the stretch: the cells that it depends on. */
  private final List<BitSet> reads;

  private final @Nullable Stretch[] cuts;

  /** If it loops, {@code loopStart} quiet steps come before the loop. */
  Stretch(List<Leg> quiet, List<Leg> exits, List<BitSet> reads, End end, int loopStart) {
    this.quiet = quiet.toArray(Leg[]::new);
    this.exits = exits.toArray(Leg[]::new);
    this.reads = reads;
    this.end = end;
    approach = end == End.LOOPS ? loopStart : quiet.size();
    cuts = new Stretch[quiet.size()];
    List<Leg> turns = new ArrayList<>(quiet);
    for (int index = loopStart; end == End.LOOPS && index < quiet.size() - 1; index++) {
      turns.add(quiet.get(index).againAfter(turns.get(turns.size() - 1)));
    }
    stops = turns.toArray(Leg[]::new);
    BitSet quietReads = new BitSet();
    BitSet quietWrites = new BitSet();
    boolean any = false;
    for (Leg leg : quiet) {
      quietReads.or(leg.reads);
      quietWrites.or(leg.writes);
      any |= leg.allocates;
    }
    for (Leg leg : exits) {
      uses.or(leg.writes);
      any |= leg.allocates;
    }
    allocates = any;
    reads.forEach(uses::or);
    uses.or(quietReads);
    uses.or(quietWrites);
    useDigest = Cells.digest(uses);
    quietReadDigest = Cells.digest(quietReads);
    quietWriteDigest = Cells.digest(quietWrites);
    turns.addAll(exits);
    for (Leg leg : turns) {
      leg.readDigest = Cells.digest(leg.reads);
      leg.writeDigest = Cells.digest(leg.writes);
    }
  }

  /** Returns it with a quiet step as an exit, and nothing after that. */
  Stretch cutAt(int index) {
    Stretch cut = cuts[index];
    if (cut == null) {
      List<Leg> kept =
          Stream.concat(
                  Stream.of(exits).filter(exit -> exit.lead <= index), Stream.of(quiet[index]))
              .toList();
      List<BitSet> used = new ArrayList<>(reads.subList(0, index + 1));
      used.add(quiet[index].reads);
      cut = new Stretch(List.of(quiet).subList(0, index), kept, used, End.GOES_ON, 0);
      cuts[index] = cut;
    }
    return cut;
  }
}
