package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Races;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import java.util.List;
import java.util.Optional;

/** No two accesses race. */
public final class NoRace implements BytecodeProperty {
  @Override
  public Claim claim() {
    return new Claim(
        "NoDataRace",
        Kind.CONTRACT,
        "Happens-before orders all conflicting accesses of which one is plain.");
  }

  @Override
  public Optional<Violation> find(Graph graph, Watch watch) {
    return find(graph, false, "Steps %d and %d race on %s.", watch);
  }

  /** Finds a race on a field or on a lifetime. {@code sentence} takes two steps and the subject. */
  static Optional<Violation> find(Graph graph, boolean lifetimes, String sentence, Watch watch) {
    Classes classes = graph.space.classes();
    return Races.find(graph, field -> classes.fieldWithId(field).isLifetime() == lifetimes, watch)
        .map(
            race -> {
              VmField field = classes.fieldWithId(race.field());
              int last = race.path().size() - 1;
              return new Violation(
                  Schedule.along(graph, race.path()),
                  List.of(
                      sentence.formatted(
                          race.firstStep() + 1,
                          last + 1,
                          lifetimes ? field.owner.simpleName() : field)),
                  (step, line) ->
                      line.field() == race.field() && (step == race.firstStep() || step == last));
            });
  }
}
