package dev.lockstep.locks.internal.rt_rwsem;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.holders.RwCore;
import dev.lockstep.locks.internal.rt_mutex.RtGate;
import dev.lockstep.locks.internal.rt_mutex.RtKind;
import dev.lockstep.locks.internal.rt_mutex.WaitChain;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;

/**
 * Linux's {@code rwbase_rt}. One word counts the readers, and while it has the <i>bias</i> they
 * come and go with one atomic operation each. All else goes through an rt_mutex, the gate.
 *
 * <pre>
 *   BIAS + n --a writer takes the gate--> n --the last reader wakes it--> 0 --> WRITER
 *      ^                                  |                                       |
 *      '------- it gives up --------------'----------- it unlocks ----------------'
 * </pre>
 *
 * Only the gate's holder takes the bias out, and it puts it back before it lets go.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under waitLock allocates or throws.
public final class RwBase implements RwCore {
  /** It makes the word negative. */
  public static final int BIAS = Integer.MIN_VALUE;

  public static final int WRITER = 1 << 30;

  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", int.class);

  private final Object name;
  private final RtKind kind;
  private final RtGate gate;

  @SuppressWarnings({"UnusedVariable", "FieldCanBeFinal"}) // Reached through WORD.
  private int word = BIAS;

  /** Takes the arguments of {@link RtGate}. */
  public RwBase(Object name, RtKind kind, Function<WaitChain, RuntimeException> refusal) {
    this.name = name;
    this.kind = kind;
    gate = new RtGate(name, kind, refusal);
  }

  @Override
  public boolean tryRead() {
    int seen = (int) WORD.getOpaque(this);
    while (seen < 0) {
      // Acquire: pairs with restoreBias.
      int found = (int) WORD.compareAndExchangeAcquire(this, seen, seen + 1);
      if (found == seen) {
        return true;
      }
      seen = found;
    }
    return false;
  }

  @Override
  public boolean read(Task self, WaitMode mode, long deadline) {
    if (tryRead()) {
      return true;
    }
    if (!gate.lock(mode, deadline)) {
      return false;
    }
    add(1);
    gate.unlock();
    return true;
  }

  @Override
  public void endRead() {
    // Release: pairs with the acquire in takeIfDrained.
    if ((int) WORD.getAndAdd(this, -1) == 1) {
      wakeWriter();
    }
  }

  /** It may wake a later holder of the gate instead, which does no harm. */
  private void wakeWriter() {
    Preemption.disable();
    gate.waitLock().lock();
    Task writer = gate.owner();
    gate.waitLock().unlock();
    if (writer != null) {
      kind.wake(writer);
    }
    Preemption.enable();
  }

  @Override
  public boolean tryWrite(Task self) {
    if (!gate.tryLock()) {
      return false;
    }
    add(BIAS);
    return keepIf(takeIfDrained());
  }

  @Override
  public boolean write(Task self, WaitMode mode, long deadline) {
    if (!gate.lock(mode, deadline)) {
      return false;
    }
    add(BIAS);
    return keepIf(takeIfDrained() || awaitReaders(self, mode, deadline));
  }

  /** The last reader takes {@code waitLock} too, so it comes before our look or after our state. */
  private boolean awaitReaders(Task self, WaitMode mode, long deadline) {
    kind.beginBlocking(self);
    gate.waitLock().lock();
    boolean taken = takeIfDrained();
    while (!taken && !Scheduler.mustGiveUp(mode, deadline)) {
      Scheduler.beginWait(self, name);
      gate.waitLock().unlock();
      Scheduler.sleep(self, mode, deadline);
      Scheduler.endWait(self);
      gate.waitLock().lock();
      taken = takeIfDrained();
    }
    gate.waitLock().unlock();
    kind.endBlocking(self);
    return taken;
  }

  private boolean takeIfDrained() {
    // Acquire: pairs with the release in endRead.
    if ((int) WORD.getAcquire(this) != 0) {
      return false;
    }
    WORD.setOpaque(this, WRITER);
    return true;
  }

  /** A writer that has not got the semaphore backs out. */
  private boolean keepIf(boolean taken) {
    if (!taken) {
      restoreBias(0);
    }
    return taken;
  }

  @Override
  public void endWrite() {
    restoreBias(-WRITER);
  }

  public void downgrade() {
    restoreBias(1 - WRITER);
  }

  private void restoreBias(int change) {
    // Release: pairs with the acquire in tryRead.
    int unused = (int) WORD.getAndAdd(this, BIAS + change);
    gate.unlock();
  }

  /** The gate orders it. Adding the bias a second time takes it out. */
  private void add(int amount) {
    int unused = (int) WORD.getAndAdd(this, amount);
  }
}
