package dev.lockstep.cli.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.internal.ExclusiveClient;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;

/** A primitive whose lock has a method for each way in which a mutant can end. */
record Mutable(Class<? extends Workload> workload) implements Primitive {
  /** Dekker's flags, for two tasks. */
  static final class Flags {
    private static final VarHandle FLAG = MethodHandles.arrayElementVarHandle(boolean[].class);

    private final boolean[] flags = new boolean[2];
    int statistic;
    long turns;

    public boolean tryLock(int task) {
      FLAG.setOpaque(flags, task, true);
      VarHandle.fullFence();
      if ((boolean) FLAG.getAcquire(flags, 1 - task)) {
        unlock(task);
        return false;
      }
      note();
      loop();
      grow();
      measure(false);
      return true;
    }

    public void unlock(int task) {
      FLAG.setRelease(flags, task, false);
    }

    public void neverCalled() {
      statistic = 5;
    }

    private void note() {
      statistic = 7;
    }

    private void loop() {
      for (int left = 2; left > 0; left--) {}
    }

    private void grow() {
      turns++;
      forget();
    }

    private void forget() {
      turns = 0;
    }

    private void measure(boolean wanted) {
      if (wanted) {
        statistic = (int) Runtime.getRuntime().freeMemory();
      }
    }
  }

  static class Client extends ExclusiveClient {
    final Flags lock = new Flags();

    @Override
    protected boolean acquire() {
      Steps.enter("try");
      return lock.tryLock(Steps.task());
    }

    @Override
    protected void release() {
      lock.unlock(Steps.task());
    }
  }

  /** Goes wrong whatever the lock does. */
  static final class Heedless extends Client {
    @Override
    protected boolean acquire() {
      super.acquire();
      return true;
    }
  }

  @Override
  public String name() {
    return "flags";
  }

  @Override
  public String summary() {
    return "a toy";
  }

  @Override
  public List<SpecModel> models() {
    return List.of();
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    return new Toy(workload, models()).scenarios(2);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    return new Toy(workload, models()).weakScenarios(2);
  }

  @Override
  public Code code() {
    return Code.of(Flags.class);
  }
}
