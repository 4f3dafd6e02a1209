package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.search.Run;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.NarratedSpace;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Standing;
import dev.lockstep.explorer.internal.vm.StepLog;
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
  private final Run run;
  private final int[] state;
  private final boolean hangs;

  /** {@code narrator} has seen all steps of the run. */
  Waits(NarratedSpace space, Narrator narrator, Run run, boolean hangs) {
    this.space = space;
    this.narrator = narrator;
    this.run = run;
    this.hangs = hangs;
    state = run.state(run.edges() == 0 ? 0 : run.target(run.edges() - 1));
  }

  /** Returns a line for each task that is in a call, but for one whose last step has failed. */
  List<String> lines() {
    int last = run.edges() - 1;
    int failed = last >= 0 && run.label(last).failure() != null ? run.label(last).task() : -1;
    List<Move> loop = loop();
    List<String> lines = new ArrayList<>();
    List<String> idle = new ArrayList<>();
    for (int task = 0; task < space.tasks(); task++) {
      String name = ModelValue.task(task).name();
      if (task == failed) {
        continue;
      }
      int mover = task;
      List<Move> own = loop.stream().filter(move -> move.task == mover).toList();
      if (own.stream().anyMatch(move -> space.label(move.label).has(StepLog.PROGRESS))) {
        lines.add("  " + name + " gets on with its calls in each turn of the loop");
      } else if (!own.isEmpty()) {
        lines.add("  " + name + " " + narrator.aside(() -> spins(List.of(), loop, mover)));
      } else if (!space.isResting(state[task])) {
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

  /** Returns the steps that the trace repeats for ever. */
  private List<Move> loop() {
    List<Move> loop = new ArrayList<>();
    for (int i = run.schedule().loopStart(); i >= 0 && i < run.edges(); i++) {
      Schedule.Pick pick = run.pick(i);
      space.moves(run.state(i), pick.task()).stream()
          .filter(move -> move.alternative == pick.alternative())
          .forEach(loop::add);
    }
    return loop;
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
      return narrator.aside(() -> spins(solo.lead(), solo.loop(), task));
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

  private String spins(List<Move> lead, List<Move> loop, int task) {
    int[] now = state;
    for (Move move : lead) {
      tell(now, move);
      now = move.next;
    }
    String place = space.standing(now, task, false, narrator).place();
    List<Narrator.Line> turn = new ArrayList<>();
    for (Move move : loop) {
      List<Narrator.Line> lines = tell(now, move);
      turn.addAll(move.task == task ? lines : List.of());
      now = move.next;
    }
    // What the loop itself writes, such as a count of its turns, is not what it waits for.
    List<Integer> ownFields =
        turn.stream().filter(line -> line.seen() == null).map(Narrator.Line::field).toList();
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
    return write != null && write.step() > run.edges();
  }

  private String fact(Narrator.Seen seen) {
    Narrator.Write write = seen.write();
    return seen.fact()
        + (write == null || isLater(write)
            ? ""
            : " (written by " + ModelValue.task(write.task()) + " in step " + write.step() + ")");
  }
}
