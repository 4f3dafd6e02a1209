package dev.lockstep.suite.internal;

/** Makes a call that has to be refused, in a workload. */
public final class Misuse {
  /** A wrong call. */
  public interface Call {
    void make() throws InterruptedException;
  }

  /** Why no scenario reaches what a lock does about an {@link OutOfMemoryError}. */
  public static final String FULL_HEAP = "only a full heap reaches it";

  private Misuse() {}

  /** Fails unless the condition holds. */
  public static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }

  /** Fails unless the call throws {@code refusal}, or is ended by a signal first. */
  public static void expect(Class<? extends Throwable> refusal, Call call) {
    try {
      call.make();
    } catch (InterruptedException e) {
      SchedulerModel.endInterruptedCall();
      return;
    } catch (RuntimeException | Error e) {
      if (e.getClass() == refusal) {
        return;
      }
      throw e;
    }
    throw new AssertionError("a wrong call was not refused");
  }
}
