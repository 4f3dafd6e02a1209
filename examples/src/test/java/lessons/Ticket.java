package lessons;

import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The ticket lock as a primitive: all that Lockstep's commands need to know of it. */
public final class Ticket implements Primitive {
  private static final Path SPEC = Path.of("specs/Ticket.tla");

  static Scenario scenario(Class<? extends TicketClient> client) {
    return Scenario.of(client)
        .named("contention")
        .view(new TicketView())
        .contract(Contracts.exclusiveLock())
        .algorithm(Spec.of(SPEC).constant("Numbers", "" + TicketLock.NUMBERS).progress("Served"))
        .assumeRetriesSucceed();
  }

  @Override
  public String name() {
    return "ticket";
  }

  @Override
  public String summary() {
    return "TicketLock: first come, first served";
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    return List.of(scenario(TicketClient.class).tasks(tasks));
  }

  @Override
  public Code code() {
    return Code.of(TicketLock.class);
  }

  @Override
  public List<SpecModel> models() {
    return List.of(SpecModel.of(SPEC));
  }

  @Override
  public Optional<Path> proof() {
    return Optional.of(Path.of("specs/TicketProof.tla"));
  }
}
