package dev.lockstep.suite.internal.hwspinlock;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.HwLockDevice;
import dev.lockstep.locks.HwSpinLock;
import dev.lockstep.locks.HwSpinLocks;
import dev.lockstep.locks.SharedMemoryLocks;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;

/**
 * Two processors share one hardware lock. The first task is the remote one, which may die with the
 * lock held; it then plays the local task that busts it. The others are local, and use any mode
 * that keeps them apart.
 */
class HwClient implements Workload {
  static final int LOCAL = 1;
  static final int REMOTE = 2;

  final AtomicInteger word;
  final HwSpinLock local;
  final Lock plain;
  final Lock irq;
  private final HwSpinLock remote;
  private final Crashing remoteDevice;

  /** What the lock protects. Its value never matters, but its races do. */
  int data;

  @Unwatched boolean dead;

  HwClient() {
    this(new AtomicInteger());
  }

  private HwClient(AtomicInteger word) {
    this(word, new BankModel(word, LOCAL, 1), new BankModel(word, REMOTE, 1));
  }

  private HwClient(AtomicInteger word, HwLockDevice localDevice, HwLockDevice remoteDevice) {
    SchedulerModel.setUp();
    this.word = word;
    this.remoteDevice = new Crashing(remoteDevice);
    local = request(localDevice);
    plain = local.in(HwSpinLock.Mode.PLAIN);
    irq = local.in(HwSpinLock.Mode.IRQ);
    remote = request(this.remoteDevice);
  }

  static HwSpinLock request(HwLockDevice device) {
    HwSpinLocks locks = new HwSpinLocks();
    locks.register(device, 0);
    return locks.request().orElseThrow();
  }

  /** On the device that ships. */
  static final class OnSharedMemory extends HwClient {
    @SuppressWarnings("NullAway") // The stand-in uses no buffer.
    OnSharedMemory() {
      super(
          WordsModel.WORD, new SharedMemoryLocks(null, LOCAL), new SharedMemoryLocks(null, REMOTE));
    }
  }

  /** On a machine: the last task is an interrupt, which waits for the lock. */
  static class Interrupted extends HwClient {
    Interrupted() {
      Cpus.bind(0, 1);
      Cpus.makeDevice(Steps.tasks() - 1);
      for (int task = 1; task < Steps.tasks(); task++) {
        Cpus.bind(task, 0);
      }
    }

    @Override
    Lock localSide() {
      return irq;
    }

    @Override
    public void run(int task) {
      while (task == Steps.tasks() - 1) {
        Cpus.interrupt(Cpus.HARD, () -> round(task));
      }
      super.run(task);
    }
  }

  Lock localSide() {
    return Steps.choose(2) == 0 ? plain : irq;
  }

  @Override
  public void run(int task) {
    while (true) {
      Steps.idle();
      round(task);
    }
  }

  final void round(int task) {
    Lock side =
        task > 0
            ? localSide()
            : remote.in(Steps.choose(2) == 0 ? HwSpinLock.Mode.RAW : HwSpinLock.Mode.IN_ATOMIC);
    if (!LockCalls.EXCLUSIVE.any(side)) {
      return;
    }
    Steps.enter("held");
    data = 0;
    Steps.pause("end of critical section");
    Steps.enter("unlock");
    if (task == 0 && Steps.mayHappen("the remote processor dies")) {
      bust(side);
    } else {
      side.unlock();
    }
  }

  private void bust(Lock side) {
    dead = true;
    local.bust(REMOTE + 1);
    local.bust(REMOTE);
    dead = false;
    Steps.enter(Steps.IDLE);
    remoteDevice.cutOff = true;
    side.unlock();
    remoteDevice.cutOff = false;
  }

  /** Lets a processor start anew: it forgets its hold by an unlock that the device never gets. */
  private static final class Crashing implements HwLockDevice {
    private final HwLockDevice device;
    @Unwatched boolean cutOff;

    Crashing(HwLockDevice device) {
      this.device = device;
    }

    @Override
    public int size() {
      return device.size();
    }

    @Override
    public boolean tryLock(int lock) {
      return device.tryLock(lock);
    }

    @Override
    public void unlock(int lock) {
      if (!cutOff) {
        device.unlock(lock);
      }
    }
  }
}
