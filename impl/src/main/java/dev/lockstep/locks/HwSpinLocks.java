package dev.lockstep.locks;

import dev.lockstep.locks.internal.hwspinlock.HwLockState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Linux's hwspinlock framework, for one processor: it numbers the locks of {@linkplain HwLockDevice
 * devices}, and gives each to one user at a time.
 *
 * <pre>{@code
 * HwSpinLocks locks = new HwSpinLocks();
 * locks.register(new SharedMemoryLocks(memory, 1), 0);
 *
 * try (HwSpinLock lock = locks.request().orElseThrow()) {
 *   tellTheOtherProcessor(lock.id());
 * }
 * }</pre>
 *
 * <p>Any thread may call it. The framework is by Ohad Ben-Cohen, and busting by Richard Maina.
 */
public final class HwSpinLocks {
  /** A registered device. */
  private static final class Bank {
    final HwLockDevice device;
    final int firstId;

    /** For each of its locks, the request that has not been freed. */
    final @Nullable HwSpinLock[] users;

    Bank(HwLockDevice device, int firstId) {
      this.device = device;
      this.firstId = firstId;
      users = new HwSpinLock[device.size()];
    }

    long endId() {
      return (long) firstId + users.length;
    }
  }

  /** Guards {@link #banks}, and their users. */
  private final Mutex lock = new Mutex();

  private final List<Bank> banks = new ArrayList<>();

  /** Creates one with no devices. */
  public HwSpinLocks() {}

  /**
   * Gives a device's locks the ids from {@code firstId} on.
   *
   * @throws IllegalArgumentException if it has none or is registered, or an id is negative, too
   *     large or taken
   */
  public void register(HwLockDevice device, int firstId) {
    Bank bank = new Bank(device, firstId);
    if (firstId < 0 || bank.users.length == 0 || bank.endId() > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a device needs a lock, and ids from 0 to 2^31 - 2");
    }
    locked(
        () -> {
          for (Bank other : banks) {
            if (other.device == device
                || (other.firstId < bank.endId() && firstId < other.endId())) {
              throw new IllegalArgumentException("the device, or one of its ids, is registered");
            }
          }
          return banks.add(bank);
        });
  }

  /**
   * Takes a device away.
   *
   * @throws IllegalArgumentException if it is not registered
   * @throws IllegalStateException if one of its locks has not been freed; nothing changes then
   */
  public void unregister(HwLockDevice device) {
    locked(
        () -> {
          for (Bank bank : banks) {
            if (bank.device == device) {
              requireUnused(bank);
              return banks.remove(bank);
            }
          }
          throw new IllegalArgumentException("the device is not registered");
        });
  }

  private static void requireUnused(Bank bank) {
    for (HwSpinLock user : bank.users) {
      if (user != null) {
        throw new IllegalStateException("one of the device's locks is in use");
      }
    }
  }

  /** Returns a lock that nobody on this processor uses, if there is one. */
  public Optional<HwSpinLock> request() {
    return locked(
        () -> {
          for (Bank bank : banks) {
            for (int place = 0; place < bank.users.length; place++) {
              if (bank.users[place] == null) {
                return Optional.of(give(bank, place));
              }
            }
          }
          return Optional.empty();
        });
  }

  /**
   * Returns the lock with this id, unless it is in use on this processor.
   *
   * @throws IllegalArgumentException if there is no such lock
   */
  public Optional<HwSpinLock> request(int id) {
    return locked(
        () -> {
          Bank bank = bankOf(id);
          if (bank == null) {
            throw new IllegalArgumentException("no device has a lock of that id");
          }
          int place = id - bank.firstId;
          return bank.users[place] == null ? Optional.of(give(bank, place)) : Optional.empty();
        });
  }

  private HwSpinLock give(Bank bank, int place) {
    HwSpinLock user =
        new HwSpinLock(this, bank.firstId + place, new HwLockState(bank.device, place));
    bank.users[place] = user;
    return user;
  }

  /** It does nothing to a later request of the same id. */
  void free(HwSpinLock user) {
    locked(
        () -> {
          Bank bank = bankOf(user.id());
          if (bank != null && bank.users[user.id() - bank.firstId] == user) {
            bank.users[user.id() - bank.firstId] = null;
          }
          return user;
        });
  }

  private @Nullable Bank bankOf(int id) {
    for (Bank bank : banks) {
      if (bank.firstId <= id && id < bank.endId()) {
        return bank;
      }
    }
    return null;
  }

  private <T> T locked(Supplier<T> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }
}
