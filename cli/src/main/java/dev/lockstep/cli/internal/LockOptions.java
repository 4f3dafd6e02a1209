package dev.lockstep.cli.internal;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a lock of the user's own. */
final class LockOptions {
  private static final int MAX_ROUNDS = 9;

  @Option(
      names = "--lock",
      paramLabel = "FILE.java|CLASS",
      description =
          "In place of a primitive: your own Lock or ReadWriteLock, with a no-argument constructor.")
  @Nullable String lock;

  @Option(
      names = {"--classpath", "-cp"},
      paramLabel = "PATH",
      description = "Folders and jars with the lock's class, or with what it uses.")
  @Nullable String classPath;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "With --lock: how many calls each task makes.")
  @Nullable Integer rounds;

  @Option(
      names = "--starvation",
      description =
          "With --lock: also check that every lock() returns while the others call for ever.")
  boolean starvation;

  @Option(
      names = "--interrupts",
      description = "With --lock: also interrupt the calls that cannot throw InterruptedException.")
  boolean interrupts;

  @Option(
      names = "--whole",
      description =
          "With --lock: run the JDK's code for an inner ReentrantLock, and not a model of it.")
  boolean whole;

  boolean isGiven() {
    return lock != null;
  }

  LockSource open() {
    if (lock == null
        && (classPath != null || rounds != null || starvation || interrupts || whole)) {
      throw new BadInputException(
          "--classpath, --rounds, --starvation, --interrupts and --whole need --lock");
    }
    if (rounds != null && (rounds < 1 || rounds > MAX_ROUNDS)) {
      throw new BadInputException("--rounds must be from 1 to " + MAX_ROUNDS + ", not " + rounds);
    }
    return new LockSource(this);
  }
}
