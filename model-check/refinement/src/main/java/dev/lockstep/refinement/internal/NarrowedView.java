package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.refinement.View;
import java.util.Map;
import java.util.Optional;

/** Shows less than another view, and draws the same traces. */
public record NarrowedView(View observed, View drawn) implements View {
  @Override
  public Map<String, Object> observe(Snapshot heap) {
    return observed.observe(heap);
  }

  @Override
  public String stateHeading() {
    return drawn.stateHeading();
  }

  @Override
  public String state(Snapshot heap) {
    return drawn.state(heap);
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return drawn.nameOf(heap, object);
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return drawn.decode(field, value);
  }
}
