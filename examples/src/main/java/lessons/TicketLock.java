package lessons;

import java.util.concurrent.atomic.AtomicInteger;

/** The Java for Ticket.tla, for up to eight threads. */
public class TicketLock {
  static final int NUMBERS = 8;

  final AtomicInteger issued = new AtomicInteger();
  private volatile int serving;

  public void lock() {
    int ticket = draw();
    while (serving != ticket) {
      Thread.onSpinWait();
    }
  }

  int draw() {
    return issued.getAndUpdate(last -> (last + 1) % NUMBERS);
  }

  public void unlock() {
    serving = (serving + 1) % NUMBERS;
  }
}
