package dev.lockstep.project.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.state.Refuted;
import dev.lockstep.refinement.View;
import dev.lockstep.tla.SpecException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A user's view. Whatever it throws becomes a complaint that names the line. */
record GuardedView(View view, String scenario) implements View {
  private <T> T ask(Supplier<T> question) {
    try {
      T answer = question.get();
      if (answer == null) {
        throw new SpecException("it returns null");
      }
      return answer;
    } catch (Refuted | LimitException e) {
      throw e;
    } catch (RuntimeException | AssertionError | LinkageError e) {
      throw new SpecException(UserFaults.describe("the view of " + scenario, e));
    }
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    return ask(() -> view.observe(heap));
  }

  @Override
  public String stateHeading() {
    return ask(view::stateHeading);
  }

  @Override
  public String state(Snapshot heap) {
    return ask(() -> view.state(heap));
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return ask(() -> view.nameOf(heap, object));
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return ask(() -> view.decode(field, value));
  }
}
