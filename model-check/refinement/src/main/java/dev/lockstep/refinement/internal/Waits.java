package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.NarratedSpace;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Standing;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The end of a trace: who waits where, and for what. */
final class Waits {
  private static final int MAX_FIELDS = 3;

  private final NarratedSpace space;
  private final Narrator narrator;
  private final int[] state;
  private final int steps;
  private final boolean hangs;

  /** {@code narrator} has seen the trace's {@code steps}, which lead to {@code state}. */
  Waits(NarratedSpace space, Narrator narrator, int[] state, int steps, boolean hangs) {
    this.space = space;
    this.narrator = narrator;
    this.state = state;
    this.steps = steps;
    this.hangs = hangs;
  }

  /** Returns a line for each task that is in a call, but for one whose last step has failed. */
  List<String> lines(int failed) {
    List<String> lines = new ArrayList<>();
    List<String> idle = new ArrayList<>();
    for (int task = 0; task < space.tasks(); task++) {
      String name = ModelValue.task(task).name();
      if (task == failed) {
        continue;
      }
      if (!space.isResting(state[task])) {
        lines.add("  " + name + " " + of(task));
      } else if (hasEnded(task) || phase(task).equals(Steps.IDLE)) {
        idle.add(name);
      } else {
        lines.add("  " + name + " rests in [" + phase(task) + "]");
      }
    }
    if (hangs && !idle.isEmpty()) {
      lines.add(
          "  " + String.join(", ", idle) + (idle.size() == 1 ? " is" : " are") + " in no call");
    }
    if (!hangs && !lines.isEmpty()) {
      lines.add(0, "At the end:");
    }
    return lines;
  }

  private boolean hasEnded(int task) {
    return space.position(state, task).isEmpty();
  }

  private String phase(int task) {
    return space.snapshot(state).phase(task);
  }

  private String of(int task) {
    Solo solo = Solo.of(space, state, task);
    if (solo.end() == Solo.End.BLOCKED && solo.lead().isEmpty()) {
      return blocked(space.standing(state, task, true, narrator), task);
    }
    if (solo.end() == Solo.End.LOOPS && (hangs || !solo.free())) {
      return narrator.aside(() -> spins(solo, task));
    }
    String place = space.standing(state, task, false, narrator).place();
    return hangs
        ? "runs on in vain" + after(" from ", place)
        : "can go on"
            + after(" from ", place)
            + (phase(task).equals(Steps.IDLE) ? "" : ", in [" + phase(task) + "]");
  }

  private static String blocked(Standing standing, int task) {
    int holder = standing.holder();
    return "is blocked"
        + after(" at ", standing.place())
        + after(", in ", standing.call())
        + after(", waiting for ", standing.awaited())
        + (holder < 0
            ? ""
            : ", which " + (holder == task ? "it" : ModelValue.task(holder)) + " holds");
  }

  private static String after(String words, String part) {
    return part.isEmpty() ? "" : words + part;
  }

  private String spins(Solo solo, int task) {
    int[] now = state;
    for (Move move : solo.lead()) {
      tell(now, move);
      now = move.next;
    }
    String place = space.standing(now, task, false, narrator).place();
    List<Narrator.Line> turn = new ArrayList<>();
    for (Move move : solo.loop()) {
      turn.addAll(tell(now, move));
      now = move.next;
    }
    // What the loop itself writes, such as a count of its turns, is not what it waits for.
    List<Integer> ownFields =
        turn.stream()
            .filter(line -> line.seen() == null || isLater(line.seen().write()))
            .map(Narrator.Line::field)
            .toList();
    List<Narrator.Line> reads = turn.stream().filter(line -> line.seen() != null).toList();
    List<Narrator.Line> foreign =
        reads.stream().filter(line -> !ownFields.contains(line.field())).toList();
    List<String> facts =
        (foreign.isEmpty() ? reads : foreign)
            .stream()
                .sorted(Comparator.comparing(Narrator.Line::plain))
                .map(line -> fact(Objects.requireNonNull(line.seen())))
                .distinct()
                .toList();
    return (hangs ? "runs on in vain" + after(" from ", place) : "loops" + after(" at ", place))
        + after(", spinning on ", Scope.atMost(MAX_FIELDS, facts, ", "));
  }

  private List<Narrator.Line> tell(int[] from, Move move) {
    List<Narrator.Line> lines = space.narrate(from, move.task, move.alternative, narrator).get();
    narrator.moved(space.label(move.label).renumbering()::apply);
    return lines;
  }

  private boolean isLater(Narrator.@Nullable Write write) {
    return write != null && write.step() > steps;
  }

  private String fact(Narrator.Seen seen) {
    Narrator.Write write = seen.write();
    return seen.fact()
        + (write == null || isLater(write)
            ? ""
            : " (written by " + ModelValue.task(write.task()) + " in step " + write.step() + ")");
  }
}
