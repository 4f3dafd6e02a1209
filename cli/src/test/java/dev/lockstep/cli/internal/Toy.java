package dev.lockstep.cli.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.ExclusiveClient;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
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

  /** Dekker's flags again, with fences, and with a volatile write that orders nothing of use. */
  static final class Fenced extends Flags {
    @Override
    void separate() {
      VarHandle.fullFence();
    }

    @Override
    protected void release() {
      taken = false;
      super.release();
    }

    void neverCalled() {
      VarHandle.acquireFence();
    }
  }

  /** Dekker's flags, for two tasks. Each can miss the other's under weak memory. */
  static class Flags extends Broken {
    private static final VarHandle FLAG = MethodHandles.arrayElementVarHandle(boolean[].class);

    private final boolean[] flags = new boolean[2];

    @Override
    protected boolean acquire() {
      Steps.enter("try");
      FLAG.setRelease(flags, Steps.task(), true);
      separate();
      boolean free = !(boolean) FLAG.getAcquire(flags, 1 - Steps.task());
      if (!free) {
        release();
      }
      return free;
    }

    void separate() {}

    @Override
    protected void release() {
      FLAG.setRelease(flags, Steps.task(), false);
    }
  }

  static final class Unmodelled extends Broken {
    @Override
    protected boolean acquire() {
      return Runtime.getRuntime().freeMemory() > 0;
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
            .contract(Contracts.exclusiveLock()));
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    return List.of(scenarios(tasks).get(0).memory(MemoryModel.WEAK).rounds(1));
  }

  @Override
  public int weakTasks(Profile profile) {
    return 2;
  }

  @Override
  public Code code() {
    return Code.of().alsoOrdered(workload);
  }
}
