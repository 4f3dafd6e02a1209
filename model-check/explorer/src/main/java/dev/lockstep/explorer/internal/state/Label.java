package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Failure;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.List;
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
 */
public record Label(
    int task,
    int flags,
    int deferredTimers,
    int restartedTimers,
    long site,
    List<Event> events,
    Renumbering renumbering,
    @Nullable Failure failure) {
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
        failure);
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
        failure);
  }

  public boolean has(int anyOfFlags) {
    return (flags & anyOfFlags) != 0;
  }

  /** Whether fairness can oblige the task to take a step like this. */
  public boolean isForced() {
    return !has(StepLog.OPTIONAL | StepLog.SPURIOUS);
  }
}
