package dev.lockstep.explorer.internal.vm;

import java.util.function.Consumer;

/** A method that the explorer implements itself. */
interface BuiltIn {
  /**
   * Pops the arguments and pushes the result. Returns false, having popped nothing, at a switch
   * point that ends the step.
   */
  boolean call(Context context);

  /** A method that is no switch point. */
  static BuiltIn local(Consumer<Context> body) {
    return context -> {
      body.accept(context);
      return true;
    };
  }

  static BuiltIn switchPoint(Consumer<Context> body) {
    return context -> context.passSwitchPoint() && local(body).call(context);
  }
}
