package samples;

import dev.lockstep.locks.LockStat;
import dev.lockstep.locks.Lockdep;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.internal.lockdep.Limits;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole programs. The first argument names one. */
@SuppressWarnings({"LockNotBeforeTry", "ThreadPriorityCheck"}) // The calls are the test.
public final class Programs {
  private Programs() {}

  public static void main(String[] arguments) throws Exception {
    Programs.class.getDeclaredMethod(arguments[0]).invoke(null);
  }

  static void bothOrders() throws InterruptedException {
    Lock accounts = new ReentrantLock();
    RwSemaphore journal = new RwSemaphore();
    Lockdep.setName(accounts, "accounts");
    Lockdep.setName(journal, "journal");
    Cases.inAnotherThread(() -> pay(accounts, journal.readLock()));
    audit(journal.readLock(), accounts);
    System.out.println("on: " + Lockdep.isOn());
  }

  private static void pay(Lock outer, Lock inner) {
    Cases.nest(outer, inner);
  }

  private static void audit(Lock outer, Lock inner) {
    Cases.nest(outer, inner);
  }

  static void interrupted() {
    Lock queue = new QSpinLock();
    Lock device = new QSpinLock();
    Lockdep.setName(queue, "queue");
    Lockdep.setName(device, "device");
    Cases.nest(device);
    Lockdep.enterHandler(Lockdep.Interrupt.HARD);
    Cases.nest(queue);
    Lockdep.leaveHandler();
    Lockdep.setEnabled(Lockdep.Interrupt.HARD, false);
    Cases.nest(queue, device);
  }

  private static final class Friend {
    synchronized void greetBack() {
      System.out.println("no deadlock");
    }

    synchronized void greet(Friend other, CountDownLatch both) {
      both.countDown();
      while (both.getCount() > 0) {
        Thread.yield();
      }
      other.greetBack();
    }
  }

  /** Two threads do deadlock, in synchronized methods, at the first try. */
  static void hangs() throws InterruptedException {
    Friend[] friends = {new Friend(), new Friend()};
    CountDownLatch both = new CountDownLatch(2);
    for (int i = 0; i < 2; i++) {
      int index = i;
      Thread thread = new Thread(() -> friends[index].greet(friends[1 - index], both));
      thread.setDaemon(true);
      thread.start();
    }
    while (ManagementFactory.getThreadMXBean().findDeadlockedThreads() == null) {
      Thread.sleep(10);
    }
  }

  static void tooDeep() {
    Lock[] locks =
        Stream.generate(Mutex::new).limit(Limits.DEFAULT.depth() + 1).toArray(Lock[]::new);
    IntStream.range(0, locks.length)
        .forEach(index -> Lockdep.setName(locks[index], "lock " + index));
    Cases.nest(locks);
    Cases.nest(locks[1], locks[0]);
    System.out.println("on: " + Lockdep.isOn());
  }

  static void tooManyClasses() {
    for (int index = 0; index < 2 * Limits.DEFAULT.classes(); index++) {
      Lock lock = new Mutex();
      Lockdep.setName(lock, "lock " + index);
      Cases.nest(lock);
    }
  }

  /** It is loaded again, by a loader of its own. */
  public static final class Plugin implements Runnable {
    private static final Lock SHARED = new ReentrantLock();
    private final Object own = new Object();

    @Override
    public synchronized void run() {
      synchronized (Plugin.class) {
        synchronized (own) {
          SHARED.lock();
          SHARED.unlock();
        }
      }
      // It is reported, and then held for ever.
      SHARED.lock();
      synchronized (own) {
        System.out.println("plugged in");
      }
    }
  }

  private static WeakReference<ClassLoader> plugIn() throws Exception {
    URL[] path = {Programs.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      ((Runnable) loader.loadClass(Plugin.class.getName()).getConstructor().newInstance()).run();
      return new WeakReference<>(loader);
    }
  }

  /** Its monitors would fill the heap if even their records were kept. */
  static void garbage() throws Exception {
    Lock lock = new ReentrantLock();
    lock.lock();
    List<WeakReference<?>> dead = List.of(plugIn(), plugIn(), new WeakReference<>(lock));
    lock = null;
    for (int i = 0; i < 3_000_000; i++) {
      MonitorUses.both(Programs.class, new Object());
    }
    System.gc();
    System.out.println("alive: " + dead.stream().filter(each -> !each.refersTo(null)).count());
  }

  static void virtualThreads() throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Lock lock = new ReentrantLock();
    Object monitor = new Object();
    List<Future<?>> all = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      all.add(
          threads.submit(
              () -> {
                // Others run on its carrier while it holds a lock of its own, and must not seem to.
                Lock own = new ReentrantLock();
                own.lock();
                Thread.sleep(1);
                lock.lock();
                synchronized (monitor) {
                  Thread.yield();
                }
                lock.unlock();
                own.unlock();
                return null;
              }));
    }
    for (Future<?> each : all) {
      each.get();
    }
    System.out.println("reports: " + Lockdep.reports().size());
    threads
        .submit(
            () -> {
              synchronized (monitor) {
                Cases.nest(lock);
              }
            })
        .get();
    System.out.println("reports: " + Lockdep.reports().size());
  }

  @SuppressWarnings("serial") // The default is the point.
  static final class Stored implements Serializable {
    int count;

    public synchronized void add() {
      count++;
    }
  }

  static void serialForm() throws NoSuchMethodException {
    System.out.println(ObjectStreamClass.lookup(Stored.class).getSerialVersionUID());
    System.out.println(Modifier.isSynchronized(Stored.class.getMethod("add").getModifiers()));
  }

  private static final class Hot {
    private long sum;

    synchronized long add(long amount, double scale) {
      synchronized (this) {
        while (amount > 3) {
          amount /= 2;
        }
      }
      if (scale > 1) {
        return sum;
      }
      return sum += amount;
    }

    static synchronized void addTo(Hot other) {
      other.add(5, 1);
    }
  }

  static void hot() {
    Hot hot = new Hot();
    for (int i = 0; i < 200_000; i++) {
      Hot.addTo(hot);
      MonitorUses.both(Hot.class, hot);
    }
  }

  static void allocation() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Lock outer = new ReentrantLock();
    Object inner = new Object();
    long bytes = 0;
    for (int pass = 0; pass < 2; pass++) {
      bytes = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 10_000; i++) {
        outer.lock();
        MonitorUses.both(inner, inner);
        outer.unlock();
      }
    }
    bytes = threads.getCurrentThreadAllocatedBytes() - bytes;
    System.out.println("bytes: " + bytes);
  }

  public static final String HOSTILE = "</td><script>alert(\"x\")</script> & co";

  /** Has another thread wait while this one is inside. */
  private static void contend(Consumer<Runnable> holding, Runnable waiting) {
    Thread waiter = new Thread(waiting);
    holding.accept(
        () -> {
          waiter.start();
          while (waiter.getState() == Thread.State.RUNNABLE) {
            Thread.yield();
          }
          long end = System.nanoTime() + 30_000_000;
          while (System.nanoTime() < end) {
            LockSupport.parkNanos(1_000_000);
          }
        });
    while (waiter.isAlive()) {
      Thread.yield();
    }
  }

  private static final class Gate {
    synchronized void pass(Runnable inside) {
      inside.run();
    }
  }

  static void counted() {
    ReadWriteLock shared = new ReentrantReadWriteLock();
    Lockdep.setName(shared, HOSTILE);
    LockStat.setCounting(true);
    Cases.nest(shared.writeLock());
    LockStat.clear();
    shared.readLock().lock();
    Cases.nest(shared.readLock());
    shared.readLock().unlock();
    contend(
        inside -> {
          shared.writeLock().lock();
          inside.run();
          shared.writeLock().unlock();
        },
        () -> Cases.nest(shared.readLock()));
    Gate gate = new Gate();
    contend(gate::pass, () -> gate.pass(() -> {}));
    LockStat.setCounting(false);
    Cases.nest(shared.writeLock());
    Lockdep.assertHeld(shared);
    System.out.print(LockStat.json());
  }
}
