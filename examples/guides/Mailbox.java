/** Two senders and two readers share one slot. A notify can wake a thread of the wrong kind. */
public class Mailbox {
  private String letter;

  synchronized void put(String next) throws InterruptedException {
    while (letter != null) {
      wait();
    }
    letter = next;
    notify();
  }

  synchronized void take() throws InterruptedException {
    while (letter == null) {
      wait();
    }
    letter = null;
    notify();
  }

  public static void main(String[] args) {
    Mailbox box = new Mailbox();
    for (boolean sends : new boolean[] {true, true, false, false}) {
      new Thread(() -> box.use(sends)).start();
    }
  }

  private void use(boolean sends) {
    try {
      if (sends) {
        put("hello");
      } else {
        take();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
