package dev.lockstep.suite.internal.hwspinlock;
import dev.lockstep.suite.internal.ForwardingLock;
import dev.lockstep.locks.HwSpinLock;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.atomic.AtomicInteger;

/** A hardware lock that only one processor uses, for the promises of {@link Lock}. */
public final class LoneProcessor extends ForwardingLock {
  public LoneProcessor() {
    super(HwClient.request(new BankModel(new AtomicInteger(), HwClient.LOCAL, 1)).in(HwSpinLock.Mode.PLAIN));
  }
}
