package dev.lockstep.explorer.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  final CellSet uses;

  final CellSet quietReads;
  final CellSet quietWrites;
  final boolean allocates;

  /** For each quiet step, and then the step that ends the stretch: the cells that it depends on. */
  private final List<CellSet> reads;

  private @Nullable Stretch @Nullable [] cuts;

  /** If it loops, {@code loopStart} quiet steps come before the loop. */
  Stretch(
      Cells cells, List<Leg> quiet, List<Leg> exits, List<CellSet> reads, End end, int loopStart) {
    this.quiet = quiet.toArray(new Leg[0]);
    this.exits = exits.toArray(new Leg[0]);
    this.reads = List.copyOf(reads);
    this.end = end;
    approach = end == End.LOOPS ? loopStart : quiet.size();
    stops = end == End.LOOPS ? withSecondTurn(quiet, loopStart) : this.quiet;
    CellSet read = Cells.NONE;
    CellSet written = Cells.NONE;
    boolean any = false;
    for (Leg leg : quiet) {
      read = cells.union(read, leg.reads);
      written = cells.union(written, leg.writes);
      any |= leg.change.allocates;
    }
    CellSet used = cells.union(read, written);
    for (Leg leg : exits) {
      used = cells.union(used, leg.writes);
      any |= leg.change.allocates;
    }
    for (CellSet each : reads) {
      used = cells.union(used, each);
    }
    quietReads = read;
    quietWrites = written;
    uses = used;
    allocates = any;
  }

  private static Leg[] withSecondTurn(List<Leg> quiet, int loopStart) {
    List<Leg> turns = new ArrayList<>(quiet);
    for (int index = loopStart; index < quiet.size() - 1; index++) {
      turns.add(quiet.get(index).againAfter(turns.get(turns.size() - 1)));
    }
    return turns.toArray(new Leg[0]);
  }

  /** Returns it with a quiet step as an exit, and nothing after that. */
  Stretch cutAt(int index, Cells cells) {
    if (cuts == null) {
      cuts = new Stretch[quiet.length];
    }
    Stretch cut = cuts[index];
    if (cut == null) {
      List<Leg> kept = new ArrayList<>(Arrays.asList(exits));
      kept.removeIf(exit -> exit.lead > index);
      kept.add(quiet[index]);
      List<CellSet> used = new ArrayList<>(reads.subList(0, index + 1));
      used.add(quiet[index].reads);
      cut = new Stretch(cells, Arrays.asList(quiet).subList(0, index), kept, used, End.GOES_ON, 0);
      cuts[index] = cut;
    }
    return cut;
  }
}
