package lessons;

import dev.lockstep.junit.LockstepCheck;

/** All that {@code lockstep check} does, under both memory models, as part of the build. */
class Lesson7MakeItAPrimitiveTest {
  @LockstepCheck(primitive = Ticket.class)
  void theTicketLockHolds() {}
}
