package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Hangs;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.Promise;
import dev.lockstep.tla.ModelValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** No step breaks the promise, and no task hangs that it says must get on. */
public record KeptPromise(Promise promise) implements BytecodeProperty {
  @Override
  public Claim claim() {
    return new Claim(promise.name(), Kind.CONTRACT, promise.words());
  }

  @Override
  public Optional<Violation> find(Graph graph, Watch watch) {
    return NoFailure.find(graph, failure -> failure.promise().equals(promise.name()), watch)
        .or(() -> hang(graph, watch));
  }

  private Optional<Violation> hang(Graph graph, Watch watch) {
    boolean watchesAny = !promise.mustGetOn().equals(Promise.NOBODY);
    for (int task = 0; watchesAny && task < graph.space.tasks(); task++) {
      Optional<Schedule> way =
          graph.space.symmetry().isFirstOfItsClass(task)
              ? Hangs.ofTask(
                  graph,
                  task,
                  (state, named) -> promise.mustGetOn().test(phases(graph.space, state), named),
                  watch)
              : Optional.empty();
      if (way.isPresent()) {
        return Optional.of(
            Violation.of(
                way.get(),
                List.of("From here the call of " + ModelValue.task(task) + " cannot return:")));
      }
    }
    return Optional.empty();
  }

  private static List<String> phases(Space space, int[] state) {
    synchronized (space.unreduced()) {
      return IntStream.range(0, space.tasks()).mapToObj(space.snapshot(state)::phase).toList();
    }
  }
}
