package dev.lockstep.suite.internal;

import dev.lockstep.refinement.Spec;
import java.nio.file.Path;

/** Finds the specs, under the folder that the system property {@code lockstep.home} names. */
public final class Specs {
  private Specs() {}

  /** Returns the project's folder. */
  public static Path home() {
    return Path.of(System.getProperty("lockstep.home", "."));
  }

  /** Takes a path such as {@code osq/Osq}. */
  public static Path module(String path) {
    return home().resolve("specs/" + path + ".tla");
  }

  /** The safety part of the contract of a lock with one holder. */
  public static Spec exclusiveLock() {
    return Spec.of(module("contracts/ExclusiveLock")).invariants("Exclusion").weakNext("WeakNext");
  }
}
