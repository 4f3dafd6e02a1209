package dev.lockstep.locks.internal.hwspinlock;

import dev.lockstep.locks.HwLockDevice;
import dev.lockstep.locks.HwSpinLock;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Preemption;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One hardware lock on one processor. The device keeps other processors out, and a local spinlock
 * this processor's other threads, which the device may take for the holder.
 */
@SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
public final class HwLockState {
  private static final VarHandle HOLDER =
      Handles.field(MethodHandles.lookup(), "holder", Thread.class);

  private final HwLockDevice device;
  private final int place;
  private final QSpinLock local = new QSpinLock();

  /** Only there to catch misuse. Written by the holder, after taking and before releasing. */
  @SuppressWarnings("UnusedVariable") // Reached through HOLDER.
  private @Nullable Thread holder;

  /** The mode in which it is held. */
  private HwSpinLock.Mode held = HwSpinLock.Mode.RAW;

  public HwLockState(HwLockDevice device, int place) {
    this.device = device;
    this.place = place;
  }

  public @Nullable Thread holder() {
    return (Thread) HOLDER.getOpaque(this);
  }

  public boolean tryLock(HwSpinLock.Mode mode) {
    if (holder() == Thread.currentThread() || !tryLocal(mode)) {
      return false;
    }
    if (!tryDevice(mode)) {
      unlockLocal(mode);
      return false;
    }
    // Pairs with the fence in unlock, on whichever processor held it last.
    VarHandle.acquireFence();
    held = mode;
    HOLDER.setOpaque(this, Thread.currentThread());
    return true;
  }

  private boolean tryDevice(HwSpinLock.Mode mode) {
    try {
      return device.tryLock(place);
    } catch (RuntimeException | Error fault) {
      unlockLocal(mode);
      throw fault;
    }
  }

  /** The caller is the holder. */
  public void unlock() {
    HwSpinLock.Mode mode = held;
    HOLDER.setOpaque(this, (Thread) null);
    // Pairs with the fence in tryLock: the device's own accesses may order nothing.
    VarHandle.releaseFence();
    try {
      device.unlock(place);
    } finally {
      unlockLocal(mode);
    }
  }

  public void bust(int processor) {
    // The next holder is to see what we have repaired, and what we saw of the dead one.
    VarHandle.releaseFence();
    device.bust(place, processor);
  }

  public void relax() {
    device.relax(place);
  }

  private boolean tryLocal(HwSpinLock.Mode mode) {
    if (mode != HwSpinLock.Mode.IRQ) {
      return mode != HwSpinLock.Mode.PLAIN || local.tryLock();
    }
    Preemption.disableInterrupts();
    if (local.tryLock()) {
      return true;
    }
    Preemption.enableInterrupts();
    return false;
  }

  private void unlockLocal(HwSpinLock.Mode mode) {
    if (mode == HwSpinLock.Mode.PLAIN || mode == HwSpinLock.Mode.IRQ) {
      local.unlock();
    }
    if (mode == HwSpinLock.Mode.IRQ) {
      Preemption.enableInterrupts();
    }
  }
}
