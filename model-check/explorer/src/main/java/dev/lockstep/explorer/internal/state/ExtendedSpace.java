package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.classes.Classes;
import java.util.Optional;
import java.util.function.Supplier;

/** A space whose states begin with those of another, which says all about stacks and heaps. */
public abstract class ExtendedSpace implements Space {
  private final Space interpreted;

  protected ExtendedSpace(Space interpreted) {
    this.interpreted = interpreted;
  }

  @Override
  public final int tasks() {
    return interpreted.tasks();
  }

  @Override
  public final Classes classes() {
    return interpreted.classes();
  }

  @Override
  public final boolean someTaskFinished() {
    return interpreted.someTaskFinished();
  }

  @Override
  public final boolean isResting(int stack) {
    return interpreted.isResting(stack);
  }

  @Override
  public final int phaseId(int stack) {
    return interpreted.phaseId(stack);
  }

  @Override
  public final Supplier<Viewer> viewers() {
    return interpreted.viewers();
  }

  @Override
  public final Snapshot snapshot(int[] state) {
    return interpreted.snapshot(state);
  }

  @Override
  public final Optional<String> position(int[] state, int task) {
    return interpreted.position(state, task);
  }
}
