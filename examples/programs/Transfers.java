import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** It never hangs as it is, since one job ends before the other begins. */
public class Transfers {
  static final Lock accounts = new ReentrantLock();
  static final Object journal = new Object();

  static void pay() {
    accounts.lock();
    try {
      synchronized (journal) {
        System.out.println("paid");
      }
    } finally {
      accounts.unlock();
    }
  }

  static void audit() {
    synchronized (journal) {
      accounts.lock();
      System.out.println("audited");
      accounts.unlock();
    }
  }

  public static void main(String[] arguments) {
    pay();
    audit();
  }
}
