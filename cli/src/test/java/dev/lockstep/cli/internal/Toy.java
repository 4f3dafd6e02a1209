package dev.lockstep.cli.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.ExclusiveClient;
import dev.lockstep.suite.internal.Primitive;
import dev.lockstep.suite.internal.SpecModel;
import dev.lockstep.suite.internal.Specs;
import java.util.List;
import java.util.Map;

/** A primitive with one scenario, and with the models that it is given. */
record Toy(Class<? extends Workload> workload, List<SpecModel> models) implements Primitive {
  /** A test and a set that are not one step. */
  static class Broken extends ExclusiveClient {
    volatile boolean taken;

    @Override
    protected boolean acquire() {
      Steps.enter("try");
      if (taken) {
        return false;
      }
      taken = true;
      return true;
    }

    @Override
    protected void release() {
      taken = false;
    }
  }

  static final class Mended extends Broken {
    @Override
    protected boolean acquire() {
      Steps.enter("try");
      synchronized (this) {
        boolean free = !taken;
        if (free) {
          taken = true;
        }
        return free;
      }
    }
  }

  static final class Unmodelled extends Broken {
    @Override
    protected boolean acquire() {
      return System.nanoTime() > 0;
    }
  }

  @Override
  public String name() {
    return "toy_lock";
  }

  @Override
  public String summary() {
    return "a toy";
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    return List.of(
        Scenario.of(workload)
            .named("all")
            .tasks(tasks)
            .view(heap -> Map.of("phase", View.perTask(heap, heap::phase)))
            .contract(Specs.exclusiveLock()));
  }

  @Override
  public List<Class<?>> algorithmClasses() {
    return List.of();
  }

  @Override
  public Map<String, String> excused() {
    return Map.of();
  }
}
