package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;
import java.util.concurrent.ForkJoinPool;

/** Stand-ins for small parts of the JDK that its collections and synchronizers call on. */
public final class PlatformModels {
  private PlatformModels() {}

  /** For {@link ForkJoinPool#managedBlock}: no task belongs to a pool. */
  public static void managedBlock(ForkJoinPool.ManagedBlocker blocker) throws InterruptedException {
    boolean over = false;
    while (!over) {
      over = blocker.isReleasable() || blocker.block();
    }
  }

  /** For {@link Runtime}. */
  public static final class RuntimeModel {
    public static RuntimeModel getRuntime() {
      return new RuntimeModel();
    }

    public int availableProcessors() {
      return Steps.tasks();
    }
  }

  /** For {@link java.io.ObjectStreamField}, which some static initialisers make. */
  public static final class StreamField {
    public StreamField(String name, Class<?> type) {}
  }
}
