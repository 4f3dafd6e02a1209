package lessons;

/** It draws again if another thread has come between its two accesses. */
public class MendedLock extends TicketLock {
  @Override
  int draw() {
    int ticket = issued.get();
    while (!issued.compareAndSet(ticket, (ticket + 1) % NUMBERS)) {
      ticket = issued.get();
    }
    return ticket;
  }
}
