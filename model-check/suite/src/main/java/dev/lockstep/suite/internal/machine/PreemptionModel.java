package dev.lockstep.suite.internal.machine;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.locks.internal.scheduler.Preemption;

/** Stands in for {@link Preemption} on a machine, where it does what it says. */
final class PreemptionModel {
  private PreemptionModel() {}

  static void disable() {
    Cpus.disablePreemption();
  }

  static void enable() {
    Cpus.enablePreemption();
  }

  static void disableInterrupts() {
    Cpus.disableInterrupts(Cpus.HARD);
  }

  static void enableInterrupts() {
    Cpus.enableInterrupts(Cpus.HARD);
  }

  static void disableMigration() {
    Cpus.disableMigration();
  }

  static void enableMigration() {
    Cpus.enableMigration();
  }
}
