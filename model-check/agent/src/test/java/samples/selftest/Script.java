package samples.selftest;

import dev.lockstep.locks.Lockdep;
import dev.lockstep.locks.Lockdep.Interrupt;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.QRwLock;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.RtSpinLock;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.Srcu;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * Runs a case of locking that is written as text, on new locks of new classes.
 *
 * <p>{@code "sA wB; in: sA"} has two events. In each, the locks are taken one inside another. A
 * lock is a letter for its flavour, one for its class, and a digit if the class has several. An
 * event may run {@code in:} a handler, with the interrupt {@code off:}, or with it enabled {@code
 * late:}.
 */
@SuppressWarnings("LockNotBeforeTry") // The calls are the test.
final class Script {
  private static int scripts;

  private final int serial = scripts++;
  private final Map<String, Object> made = new HashMap<>();
  private final Interrupt interrupt;

  Script(Interrupt interrupt) {
    this.interrupt = interrupt;
  }

  <T> T named(T lock, String type) {
    Lockdep.setName(lock, type + " of case " + serial);
    return lock;
  }

  private <T> T made(char family, String name, Class<T> type, Supplier<T> maker) {
    return type.cast(
        made.computeIfAbsent(family + name, key -> named(maker.get(), key.substring(0, 2))));
  }

  Lock lock(String word) {
    String name = word.substring(1);
    return switch (word.charAt(0)) {
      case 's' -> made('s', name, Lock.class, QSpinLock::new);
      case 'p' -> made('p', name, Lock.class, RtSpinLock::new);
      case 'w' -> made('w', name, QRwLock.class, QRwLock::new).writeLock();
      case 'r' -> made('w', name, QRwLock.class, QRwLock::new).urgentReadLock();
      case 'q' -> made('w', name, QRwLock.class, QRwLock::new).readLock();
      case 'm' -> made('m', name, Lock.class, Mutex::new);
      case 't' -> made('t', name, Lock.class, RtMutex::new);
      case 'W' -> made('W', name, RwSemaphore.class, RwSemaphore::new).writeLock();
      case 'R' -> made('W', name, RwSemaphore.class, RwSemaphore::new).readLock();
      default -> throw new IllegalArgumentException(word);
    };
  }

  void run(String text) {
    for (String event : text.split("; ", -1)) {
      int colon = event.indexOf(':');
      event(
          event.substring(0, colon + 1),
          List.of(event.substring(colon + 1).strip().split(" ", -1)));
    }
  }

  private void event(String context, List<String> words) {
    Interrupt which =
        context.startsWith("hard")
            ? Interrupt.HARD
            : context.startsWith("soft") ? Interrupt.SOFT : interrupt;
    if (context.endsWith("in:")) {
      Lockdep.setEnabled(Interrupt.HARD, false);
      Lockdep.enterHandler(which);
      nest(words, () -> {});
      Lockdep.leaveHandler();
      Lockdep.setEnabled(Interrupt.HARD, true);
    } else {
      Lockdep.setEnabled(which, context.isEmpty());
      nest(words, () -> Lockdep.setEnabled(which, !context.endsWith("off:")));
      Lockdep.setEnabled(which, true);
    }
  }

  /** The word {@code rcu} is a read section that never waits. */
  private void nest(List<String> words, Runnable inside) {
    if (words.isEmpty()) {
      inside.run();
    } else if (words.get(0).equals("rcu")) {
      Srcu domain = made('u', "A", Srcu.class, Srcu::new);
      domain.readUnlock(domain.readLock());
    } else {
      lock(words.get(0)).lock();
      nest(words.subList(1, words.size()), inside);
      lock(words.get(0)).unlock();
    }
  }
}
