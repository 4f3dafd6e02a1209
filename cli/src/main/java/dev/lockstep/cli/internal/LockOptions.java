package dev.lockstep.cli.internal;

import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.suite.internal.own.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that name a lock or a workload of the user's own. */
final class LockOptions {
  private static final int MAX_ROUNDS = 9;

  @Option(
      names = "--lock",
      paramLabel = "FILE.java|CLASS",
      description =
          "In place of a primitive: your own Lock or ReadWriteLock, with a no-argument constructor.")
  @Nullable String lock;

  @Option(
      names = "--workload",
      paramLabel = "FILE.java|CLASS",
      description = "In place of a primitive: your own Workload, which each task runs.")
  @Nullable String workload;

  @Option(
      names = "--timeouts",
      paramLabel = "never|TIME",
      converter = TimeoutsConverter.class,
      description =
          "With --lock or --workload: the longest time-out that is only polling (1s), or that none ever runs out.")
  @Nullable Timeouts timeouts;

  @Option(
      names = "--allow",
      paramLabel = "PROPERTY",
      split = ",",
      description = "With --lock or --workload: waive a property that the code breaks on purpose.")
  List<String> allowed = new ArrayList<>();

  @Option(
      names = {"--classpath", "-cp"},
      paramLabel = "PATH",
      description = "Folders and jars with your class, or with what it uses.")
  @Nullable String classPath;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "With --lock or --workload: how many calls each task makes.")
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
          "With --lock or --workload: run the JDK's code for an inner ReentrantLock, and not a model of it.")
  boolean whole;

  boolean isGiven() {
    return lock != null || workload != null;
  }

  LockSource open() {
    if (lock != null && workload != null) {
      throw new BadInputException("give --lock or --workload, and not both");
    }
    if (lock == null && (starvation || interrupts)) {
      throw new BadInputException("--starvation and --interrupts need --lock");
    }
    if (!isGiven()
        && (classPath != null
            || rounds != null
            || whole
            || timeouts != null
            || !allowed.isEmpty())) {
      throw new BadInputException(
          "--classpath, --rounds, --whole, --timeouts and --allow need --lock or --workload");
    }
    if (rounds != null && (rounds < 1 || rounds > MAX_ROUNDS)) {
      throw new BadInputException("--rounds must be from 1 to " + MAX_ROUNDS + ", not " + rounds);
    }
    return new LockSource(this);
  }

  Options forCheck() {
    return new Options(
        Objects.requireNonNullElse(rounds, 0),
        starvation,
        interrupts,
        whole,
        Objects.requireNonNullElse(timeouts, Timeouts.DEFAULT),
        Set.copyOf(allowed));
  }

  static final class TimeoutsConverter implements ITypeConverter<Timeouts> {
    @Override
    public Timeouts convert(String text) {
      try {
        return text.strip().equalsIgnoreCase("never")
            ? Timeouts.NEVER
            : Timeouts.upTo(new SharedOptions.TimeoutConverter().convert(text));
      } catch (TypeConversionException e) {
        throw new TypeConversionException(
            "'" + text + "' is neither 'never' nor a time above zero, such as 50ms or 10s");
      }
    }
  }
}
