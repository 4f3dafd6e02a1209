package dev.lockstep.bench.internal.stress;

import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.PiMutex;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.RwSemaphore;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/** One test for each lock. jcstress finds actors only in a test's own class. */
@Outcome(
    id = {"0, 1, 0", "1, 0, 0"},
    expect = Expect.ACCEPTABLE,
    desc = "One after the other.")
@Outcome(expect = Expect.FORBIDDEN, desc = "Both got in, or the reader saw half of a write.")
public final class Locks {
  private Locks() {}

  /** {@link QSpinLock}. */
  @JCStressTest
  @JCStressMeta(Locks.class)
  @State
  public static class UnderQSpinLock extends Guarded {
    public UnderQSpinLock() {
      super(new QSpinLock());
    }

    @Actor
    public void first(III_Result result) {
      one(result);
    }

    @Actor
    public void second(III_Result result) {
      other(result);
    }
  }

  /** {@link Mutex}. */
  @JCStressTest
  @JCStressMeta(Locks.class)
  @State
  public static class UnderMutex extends Guarded {
    public UnderMutex() {
      super(new Mutex());
    }

    @Actor
    public void first(III_Result result) {
      one(result);
    }

    @Actor
    public void second(III_Result result) {
      other(result);
    }
  }

  /** {@link RwSemaphore}. */
  @JCStressTest
  @JCStressMeta(Locks.class)
  @State
  public static class UnderRwSemaphore extends Guarded {
    public UnderRwSemaphore() {
      super(new RwSemaphore());
    }

    @Actor
    public void first(III_Result result) {
      one(result);
    }

    @Actor
    public void second(III_Result result) {
      other(result);
    }
  }

  /** {@link RtMutex}. */
  @JCStressTest
  @JCStressMeta(Locks.class)
  @State
  public static class UnderRtMutex extends Guarded {
    public UnderRtMutex() {
      super(new RtMutex());
    }

    @Actor
    public void first(III_Result result) {
      one(result);
    }

    @Actor
    public void second(III_Result result) {
      other(result);
    }
  }

  /** {@link PiMutex}. */
  @JCStressTest
  @JCStressMeta(Locks.class)
  @State
  public static class UnderPiMutex extends Guarded {
    public UnderPiMutex() {
      super(new PiMutex());
    }

    @Actor
    public void first(III_Result result) {
      one(result);
    }

    @Actor
    public void second(III_Result result) {
      other(result);
    }
  }
}
