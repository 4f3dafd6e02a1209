package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Workload;

/**
 * The workload of a whole program. A class that is made for each program supplies {@link #main}.
 */
public abstract class MainThread implements Workload {
  /**
   * Initialises the program's class, so that what its initialiser makes is there for all threads.
   */
  protected MainThread(Class<?> program) throws ClassNotFoundException {
    ThreadModel.currentThread().setName("main");
    Class.forName(program.getName());
  }

  /** Calls the program's own {@code main}. */
  protected abstract void main() throws Exception;

  @Override
  public final void run(int task) throws Exception {
    try {
      main();
    } catch (Throwable thrown) {
      if (!ThreadLife.isHandled(thrown)) {
        throw thrown;
      }
    }
    ThreadLife.end();
  }
}
