package samples;

import static samples.Cases.nest;
import static samples.Cases.refused;

import dev.lockstep.locks.Lockdep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Uses of {@code synchronized}. */
@SuppressWarnings({
  "LockNotBeforeTry",
  "WaitNotInLoop",
  "JdkObsolete",
  "StaticGuardedByInstance"
}) // The calls are the test.
public final class MonitorUses {
  private static final Account FIRST = new Account();
  private static final Account SECOND = new Account();
  private static int turns;

  private static final class Account {
    synchronized void payTo(Account other) {
      other.pay();
    }

    synchronized void pay() {
      turns++;
    }
  }

  private static final class Pair {
    private final Account left = new Account();
    private final Account right = new Account();

    void take() {
      synchronized (left) {
        synchronized (right) {
          turns += turns > 0 ? 1 : 2;
        }
      }
    }
  }

  static void both(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        turns++;
      }
    }
  }

  private static synchronized void inClass(Runnable work) {
    work.run();
  }

  private MonitorUses() {}

  @Case
  static void oneOrder() throws Exception {
    Object a = new Object();
    Object b = new Object();
    both(a, b);
    both(a, b);
  }

  @Case("cycle")
  static void bothOrders() throws Exception {
    Object a = new Object();
    Object b = new Object();
    both(a, b);
    both(b, a);
  }

  @Case("cycle")
  static void withALock() throws Exception {
    Object a = new Object();
    Lock b = new ReentrantLock();
    synchronized (a) {
      nest(b);
    }
    b.lock();
    both(a, a);
    b.unlock();
  }

  @Case
  static void theMonitorOfALock() throws Exception {
    Lock a = new ReentrantLock();
    synchronized (a) {
      nest(a);
    }
  }

  @Case("cycle")
  static void collections() throws Exception {
    List<String> a = new ArrayList<>();
    List<String> b = new ArrayList<>();
    both(a, b);
    both(b, a);
  }

  @Case
  static void ownFields() throws Exception {
    new Pair().take();
  }

  @Case
  static void staticFields() throws Exception {
    synchronized (FIRST) {
      synchronized (SECOND) {
        FIRST.pay();
      }
    }
  }

  @Case("same-class")
  static void methodsOfOneClass() throws Exception {
    new Account().payTo(new Account());
  }

  @Case
  static void methodAgain() throws Exception {
    class Own {
      synchronized long twice(int depth) {
        synchronized (this) {
          return depth == 0 ? 0 : twice(depth - 1) + 1;
        }
      }
    }
    new Own().twice(3);
  }

  @Case("cycle")
  static void staticMethod() throws Exception {
    Object a = new Object();
    inClass(() -> both(a, a));
    both(a, MonitorUses.class);
  }

  @Case
  static void leftByAnException() throws Exception {
    Object a = new Object();
    Object b = new Object();
    both(a, b);
    refused(
        IllegalStateException.class,
        () -> {
          synchronized (b) {
            throw new IllegalStateException();
          }
        });
    both(a, a);
  }

  @Case
  static void methodLeftByAnException() throws Exception {
    class Own {
      synchronized void fail() {
        throw new IllegalStateException();
      }
    }
    Own a = new Own();
    Object b = new Object();
    both(b, a);
    refused(IllegalStateException.class, a::fail);
    both(b, b);
    Lockdep.assertNotHeld(a);
  }

  @Case
  static void nullMonitor() throws Exception {
    refused(NullPointerException.class, () -> both(new Object(), null));
  }

  @Case
  static void waitOnTheInner() throws Exception {
    Object a = new Object();
    Object b = new Object();
    synchronized (a) {
      synchronized (b) {
        b.wait(1);
      }
    }
  }

  @Case("cycle")
  static void waitOnTheOuter() throws Exception {
    Object a = new Object();
    Object b = new Object();
    synchronized (a) {
      synchronized (b) {
        a.wait(1, 1);
      }
    }
  }

  @Case
  static void interruptedWait() throws Exception {
    Object a = new Object();
    Object b = new Object();
    both(a, b);
    synchronized (b) {
      Thread.currentThread().interrupt();
      refused(InterruptedException.class, b::wait);
    }
    both(a, a);
  }

  @Case("cycle")
  static void synchronizedLists() throws Exception {
    List<String> a = Collections.synchronizedList(new ArrayList<>());
    List<String> b = Collections.synchronizedList(new ArrayList<>());
    a.addAll(b);
    b.addAll(a);
  }

  @Case("cycle")
  static void vectors() throws Exception {
    java.util.Vector<String> a = new java.util.Vector<>();
    java.util.Vector<String> b = new java.util.Vector<>();
    a.add(String.valueOf(a.equals(b)));
    b.add(String.valueOf(b.equals(a)));
  }

  @Case("same-class")
  static void aLongRunOfOneClass() throws Exception {
    class Link {
      synchronized void down(int depth) {
        if (depth > 0) {
          new Link().down(depth - 1);
        }
      }
    }
    new Link().down(200);
  }

  @Case
  static void aFullStack() throws Exception {
    class Deep {
      synchronized void down() {
        deeper();
      }

      void deeper() {
        down();
      }
    }
    Deep a = new Deep();
    Object b = new Object();
    both(b, a);
    try {
      a.down();
    } catch (StackOverflowError e) {
      both(b, b);
    }
  }
}
