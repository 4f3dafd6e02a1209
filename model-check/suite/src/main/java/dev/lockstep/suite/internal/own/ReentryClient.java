package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import java.util.List;

/**
 * The first task locks, and then makes any call again, of either side. That may fail, throw or
 * never return. If it succeeds, the second task has to stay out until the last unlock, and then get
 * in.
 */
final class ReentryClient extends CountingClient {
  private static final String DONE = "done";

  @Unwatched private boolean taken;

  /** A second call that never returns is a refusal, and keeps the other task out for ever. */
  static boolean mustGetOn(List<String> phases, int task) {
    return List.of("unlock", DONE).contains(phases.get(0))
        && List.of(LOCK, "unlock").contains(phases.get(task));
  }

  @Override
  LockPromise exclusion() {
    return LockPromise.REENTRY;
  }

  @Override
  public void run(int task) throws InterruptedException {
    if (task == 0) {
      reenter();
      Steps.enter(DONE);
      return;
    }
    startWhen(() -> taken);
    boolean reads = anySide();
    Steps.enter(LOCK);
    take(reads);
    Steps.enter("unlock");
    release(reads);
    Steps.enter(DONE);
  }

  private void reenter() throws InterruptedException {
    boolean reads = anySide();
    Steps.enter("first lock");
    take(reads);
    taken = true;
    int bit = chooseBit(Wiring.calls());
    Steps.enter(
        "again " + (readsAt(bit) ? "readLock()." : "") + callAt(bit).describe(Limit.SECONDS));
    boolean entered = isLetIn(bit);
    Steps.enter("unlock");
    if (entered && reads != readsAt(bit) && Steps.choose(2) == 1 && releasesEarly(reads)) {
      release(readsAt(bit));
      return;
    }
    if (entered) {
      release(readsAt(bit));
    }
    release(reads);
  }

  private boolean isLetIn(int bit) throws InterruptedException {
    try {
      return call(bit, Limit.SECONDS, ThreadModel.NO_INTERRUPT) == Ending.SUCCESS;
    } catch (RuntimeException | Error refusal) {
      return false;
    }
  }

  /** Gives up the outer side first, as a downgrade does. A lock may refuse that. */
  private boolean releasesEarly(boolean reads) {
    try {
      release(reads);
      return true;
    } catch (RuntimeException refusal) {
      count(reads, 1);
      return false;
    }
  }
}
