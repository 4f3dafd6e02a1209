package lessons;

/** It draws a ticket in two accesses, where the spec has one. */
public class CarelessLock extends TicketLock {
  @Override
  int draw() {
    int ticket = issued.get();
    issued.set((ticket + 1) % NUMBERS);
    return ticket;
  }
}
