package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.List;

/** The methods of {@link Steps}. */
final class StepsCalls {
  private StepsCalls() {}

  static Action find(String name) {
    return switch (name) {
      case "pause" -> Action.switchPoint(Action.instead(step -> step.frame.pop()));
      case "pauseAfterRead" ->
          step -> {
            Action nothing = Action.instead(any -> {});
            (step.log.hasRead() ? Action.switchPoint(nothing) : nothing).before(step);
          };
      case "idle" -> StepsCalls::idle;
      case "rest" -> step -> rest(step, StepLog.OPTIONAL);
      default -> Action.instead(local(name));
    };
  }

  private static Action local(String name) {
    return switch (name) {
      case "tasks" -> step -> step.frame.push(step.world.tasks);
      case "task" -> step -> step.frame.push(step.task);
      case "enter" -> step -> step.enter(step.frame.popText());
      case "choose" -> step -> step.frame.push(step.choose(step.frame.pop()));
      case "mayHappen" ->
          step -> {
            step.frame.pop();
            mayHappen(step, StepLog.OPTIONAL);
          };
      case "wakesSpuriously" -> step -> mayHappen(step, StepLog.SPURIOUS);
      case "await" -> StepsCalls::await;
      case "awaitFairly" ->
          step -> {
            await(step);
            step.log.flag(StepLog.FAIR_WAIT);
          };
      case "runsOut" -> StepsCalls::runsOut;
      case "restart" -> step -> step.log.restart(step.frame.pop());
      case "tried" ->
          step -> step.log.flag(step.frame.pop() != 0 ? StepLog.TRY_SUCCEEDED : StepLog.TRY_FAILED);
      case "joinNext" -> Step::joinNext;
      case "unparks", "unparked" -> step -> step.frame.popNonNull();
      case "isWeak", "hasMachine" -> step -> step.frame.push(false);
      case "discard" -> step -> step.accesses.discard(step.frame.popNonNull());
      default -> Action.refusing("Steps." + name);
    };
  }

  private static void idle(Step step) {
    step.enter(Steps.IDLE);
    rest(step, StepLog.OPTIONAL | StepLog.CALL);
    int limit = step.isSetUp() ? Semantics.NO_LIMIT : step.world.semantics.roundsOf(step.task);
    if (!step.resting && limit != Semantics.NO_LIMIT) {
      step.rounds++;
    } else if (step.rounds == limit) {
      endThread(step);
    }
  }

  private static void endThread(Step step) {
    step.finished = true;
    GuestObjects objects = step.world.objects;
    int thread = step.world.threadObjects[1 + step.task];
    List<String> fields = objects.layout(thread).names;
    objects.write(thread, 1 + fields.indexOf("ended"), 1);
    objects.write(thread, 1 + fields.indexOf("permit"), 0);
  }

  private static void rest(Step step, int flags) {
    if (step.passSwitchPoint()) {
      step.log.flag(flags);
      step.frame.skip();
    } else {
      step.rest();
    }
  }

  private static void mayHappen(Step step, int flag) {
    boolean happens = step.choose(2) == 1;
    if (happens) {
      step.log.flag(flag);
    }
    step.frame.push(happens);
  }

  private static void await(Step step) {
    if (step.frame.pop() == 0) {
      step.block();
    }
  }

  private static void runsOut(Step step) {
    step.frame.pop();
    int timer = step.frame.pop();
    boolean runsOut = step.choose(2) == 0;
    if (!runsOut) {
      step.log.defer(timer);
    }
    step.frame.push(runsOut);
  }
}
