import java.util.concurrent.locks.ReentrantLock;

/** Tellers move money between accounts with a lock each. The argument is their number. */
public class Bank {
  static final class Account {
    final ReentrantLock lock = new ReentrantLock();
    int balance = 10;
  }

  static void transfer(Account lower, Account higher, int amount) {
    lower.lock.lock();
    higher.lock.lock();
    lower.balance -= amount;
    higher.balance += amount;
    higher.lock.unlock();
    lower.lock.unlock();
  }

  public static void main(String[] args) throws InterruptedException {
    Account[] accounts = {new Account(), new Account(), new Account()};
    Thread[] tellers = new Thread[Integer.parseInt(args[0])];
    for (int i = 0; i < tellers.length; i++) {
      int number = i;
      tellers[i] = new Thread(() -> transfer(accounts[number % 2], accounts[2], number + 1));
      tellers[i].start();
    }
    for (Thread teller : tellers) {
      teller.join();
    }
    assert accounts[0].balance + accounts[1].balance + accounts[2].balance == 30;
  }
}
