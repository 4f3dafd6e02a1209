package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.RefusedException;

/**
 * What the listener does before an instruction. Unless it skips it or ends the step, JPF runs it.
 */
interface Action {
  Action NONE = step -> {};

  void before(Step step);

  /** Takes the place of a call, and is no switch point. */
  static Action instead(Action body) {
    return step -> {
      body.before(step);
      step.frame.skip();
    };
  }

  static Action switchPoint(Action rest) {
    return step -> {
      if (step.passSwitchPoint()) {
        rest.before(step);
      } else {
        step.end();
      }
    };
  }

  static Action refusing(String what) {
    return step -> {
      throw new RefusedException(what + " is not modelled under JPF");
    };
  }
}
