package dev.lockstep.explorer.internal.jdk;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.Platform;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** Stand-ins for small parts of the JDK that its collections and synchronizers call on. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
public final class PlatformModels {
  /** A multiple of 1 to 12, of 1,000 and of 1,024, with which all ids still fit in an int. */
  private static final long COLLIDING_STRIDE = 88_704_000L;

  private static final String POOLS_WORKER = "java.util.concurrent.ThreadPoolExecutor$Worker";

  private PlatformModels() {}

  private static boolean isOn(Platform platform) {
    return Natives.platform() == platform.ordinal();
  }

  /** The thread that sets up is task -1, and has the id 1. */
  static long threadId(int task) {
    Assumption.THREAD_IDS.make();
    if (task < 0 || isOn(Platform.USUAL)) {
      return task + 2L;
    }
    return isOn(Platform.CROWDED) ? 2 + task * COLLIDING_STRIDE : 1_000 - 7L * task;
  }

  static int threadHash(int task) {
    Assumption.THREAD_IDS.make();
    return isOn(Platform.USUAL)
        ? task + 2
        : isOn(Platform.CROWDED) ? 7 : Integer.MAX_VALUE - 1 - task;
  }

  /** For {@link Object#hashCode} too. */
  @Replaces({"java/lang/Object.hashCode", "java/lang/System.identityHashCode"})
  public static int identityHash(@Nullable Object object) {
    if (object == null) {
      return 0;
    }
    boolean isWorker = object.getClass().getName().equals(POOLS_WORKER);
    (isWorker ? Assumption.WORKER_HASHES : Assumption.IDENTITY_HASHES).make();
    if (isOn(Platform.CROWDED)) {
      return 7;
    }
    int rising = (object.getClass().getName().hashCode() >>> 8) + Natives.serialOf(object);
    return isOn(Platform.USUAL) ? rising : Integer.MAX_VALUE - rising;
  }

  /** The queues of JDK 25 ask it before they spin. */
  @Replaces("java/util/concurrent/ForkJoinWorkerThread.hasKnownQueuedWork")
  public static boolean hasQueuedWork() {
    return false;
  }

  @Replaces("java/util/concurrent/atomic/Striped64.getProbe")
  public static int probe() {
    return RandomModel.PerThread.getProbe();
  }

  @Replaces("java/util/concurrent/atomic/Striped64.advanceProbe")
  public static int nextProbe(int probe) {
    return RandomModel.PerThread.advanceProbe(probe);
  }

  static String threadName(int task) {
    Assumption.THREAD_IDS.make();
    if (isOn(Platform.CROWDED)) {
      return "worker";
    }
    return isOn(Platform.USUAL) ? "t" + (task + 1) : "Thread-" + threadId(task);
  }

  /** For {@link ForkJoinPool#managedBlock}: no task belongs to a pool. */
  @Replaces("java/util/concurrent/ForkJoinPool.managedBlock")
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
      (Natives.isCalledByJdk() ? Assumption.JDK_PROCESSORS : Assumption.PROCESSORS).make();
      return isOn(Platform.CROWDED)
          ? 1
          : isOn(Platform.LARGE) ? 16 : Math.max(Steps.tasks(), Natives.isProgram() ? 2 : 1);
    }

    public static Runtime.Version version() {
      return Runtime.Version.parse(requireNonNull(System.getProperty("java.runtime.version")));
    }

    public void gc() {
      SystemModel.gc();
    }

    public void exit(int status) {
      SystemModel.exit(status);
    }

    public void halt(int status) {
      SystemModel.exit(status);
    }
  }

  /** For the class in which a pool of JDK 21 and later keeps its threads. */
  public static final class ThreadContainer {
    public static ThreadContainer create(String name) {
      return new ThreadContainer();
    }

    public void start(ThreadModel thread) {
      ThreadLife.start(thread);
    }

    public void close() {}
  }

  /** For {@link java.io.ObjectStreamField}, which some static initialisers make. */
  public static final class StreamField {
    public StreamField(String name, Class<?> type) {}
  }
}
