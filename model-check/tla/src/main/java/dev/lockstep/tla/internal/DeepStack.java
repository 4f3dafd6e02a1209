package dev.lockstep.tla.internal;

import dev.lockstep.tla.SpecException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** The stack that SANY and TLC run on, and how deep a spec may nest to fit on it. */
public final class DeepStack {
  /** The most levels of an expression, with the definitions that it uses, or of a constant. */
  public static final int MAX_NESTING = 1000;

  public static final String TOO_DEEP =
      "nests more than " + MAX_NESTING + " levels deep, which is the limit";

  static final int MEBIBYTES = 16;

  /** For what no look at the text can foresee. */
  public static final String OVERFLOW =
      "a recursion does not end, or nests too deeply for the limit of "
          + MEBIBYTES
          + " MiB of stack";

  private DeepStack() {}

  /** Does the work on a thread with as much stack as TLC's own have. */
  public static <T> T call(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(work, DeepStack::start).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw new SpecException(OVERFLOW);
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static void start(Runnable work) {
    Thread thread = new Thread(null, work, "tlc", (long) MEBIBYTES << 20);
    thread.setDaemon(true);
    thread.start();
  }
}
