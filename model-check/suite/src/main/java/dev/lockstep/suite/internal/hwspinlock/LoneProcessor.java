package dev.lockstep.suite.internal.hwspinlock;

import dev.lockstep.locks.HwSpinLock;
import dev.lockstep.suite.internal.ForwardingLock;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;

/** A hardware lock that only one processor uses, for the promises of {@link Lock}. */
public final class LoneProcessor extends ForwardingLock {
  public LoneProcessor() {
    super(
        HwClient.request(new BankModel(new AtomicInteger(), HwClient.LOCAL, 1))
            .in(HwSpinLock.Mode.PLAIN));
  }
}
