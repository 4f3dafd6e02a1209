package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.CountedLoops;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Failure;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a step without running it again.
 *
 * @param task who took it
 * @param flags see {@link StepLog#OPTIONAL} and the constants after it
 * @param deferredTimers a bit for each timer that said "not yet"
 * @param restartedTimers a bit for each timer that was restarted
 * @param site identifies the instruction at which it began
 * @param events what it did to memory, in order
 * @param renumbering what became of the dynamic objects afterwards
 * @param failure how it went wrong, if it did; the state is then left as it was
 * @param footprint the cells that it has used
 * @param before in a reduced graph, what other tasks do first. No view sees that, and it is forced.
 */
public record Label(
    int task,
    int flags,
    int deferredTimers,
    int restartedTimers,
    long site,
    List<Event> events,
    Renumbering renumbering,
    @Nullable Failure failure,
    Footprint footprint,
    List<Label> before) {
  /** Returns the label of the step that the log has just recorded. */
  public static Label of(
      int task, long site, StepLog log, Renumbering renumbering, @Nullable Failure failure) {
    return new Label(
        task,
        log.flags(),
        log.deferredTimers(),
        log.restartedTimers(),
        site,
        log.events(),
        renumbering,
        failure,
        Footprint.UNKNOWN,
        List.of());
  }

  public Label with(int moreFlags, List<Event> otherEvents, Renumbering moves) {
    return new Label(
        task,
        flags | moreFlags,
        deferredTimers,
        restartedTimers,
        site,
        otherEvents,
        moves,
        failure,
        footprint,
        before);
  }

  public Label with(Footprint cells) {
    return new Label(
        task,
        flags,
        deferredTimers,
        restartedTimers,
        site,
        events,
        renumbering,
        failure,
        cells,
        before);
  }

  /** Returns the label of one step that is this one, which moves no object, and then the next. */
  public Label followedBy(Label next) {
    return new Label(
        task,
        flags | next.flags,
        deferredTimers | next.deferredTimers,
        restartedTimers | next.restartedTimers,
        site,
        Stream.concat(events.stream(), next.events.stream()).toList(),
        next.renumbering,
        next.failure,
        Footprint.UNKNOWN,
        List.of());
  }

  /** Returns it with the quiet steps of one more task in front. */
  public Label after(Label first) {
    List<Label> all = Stream.concat(Stream.of(first), before.stream()).toList();
    return new Label(
        task,
        flags,
        deferredTimers,
        restartedTimers,
        site,
        events,
        renumbering,
        failure,
        footprint,
        all);
  }

  /** Returns the labels of the tasks that take part, in their order. The last is this one. */
  public List<Label> parts() {
    List<Label> parts = new ArrayList<>(before.size() + 1);
    parts.addAll(before);
    parts.add(this);
    return parts;
  }

  /** Whether any of the {@link #parts} passes the test. */
  public boolean anyPart(Predicate<Label> test) {
    for (int i = 0; i < before.size(); i++) {
      if (test.test(before.get(i))) {
        return true;
      }
    }
    return test.test(this);
  }

  /** Returns a bit for each task that takes part. */
  public int tasks() {
    int tasks = 1 << task;
    for (int i = 0; i < before.size(); i++) {
      tasks |= 1 << before.get(i).task;
    }
    return tasks;
  }

  /** Returns how the tasks of the state after the step were renamed, to give the edge's target. */
  public Permutation permutation() {
    return renumbering.permutation();
  }

  /** Whether the step's edge only shows what the step does. Its target is then its source. */
  public boolean leadsNowhere() {
    return failure != null || has(StepLog.SPINS);
  }

  public boolean has(int anyOfFlags) {
    return (flags & anyOfFlags) != 0;
  }

  /** Whether it is forced, and means nothing to a property beyond what its events do. */
  public boolean isPlain() {
    return isPlainBut(0);
  }

  public boolean isPlainBut(int allowedFlags) {
    return !has(~(CountedLoops.HARMLESS | allowedFlags))
        && failure == null
        && (deferredTimers | restartedTimers) == 0
        && renumbering.isNone();
  }

  /** Whether fairness can oblige the task to take a step like this. */
  public boolean isForced() {
    return !has(StepLog.OPTIONAL | StepLog.SPURIOUS);
  }
}
