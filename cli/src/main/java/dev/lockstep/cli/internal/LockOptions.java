package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.runner.internal.OwnClass;
import dev.lockstep.runner.internal.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that name a lock or a workload of the user's own. */
final class LockOptions {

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
  @Nullable Duration timeouts;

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

  /** Returns the lock or the workload, if one is named. */
  Optional<OwnClass> own() {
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
    return Optional.ofNullable(lock != null ? lock : workload)
        .map(
            name ->
                new OwnClass(
                    name,
                    lock != null,
                    classPath,
                    rounds == null ? 0 : OwnClass.validRounds(rounds),
                    starvation,
                    interrupts,
                    whole,
                    timeouts,
                    Set.copyOf(allowed)));
  }

  /** Returns the lock or the workload, or else the primitives of these names. */
  Subject or(List<String> names) {
    if (isGiven() && !names.isEmpty()) {
      throw new BadInputException("name primitives, or give --lock or --workload, and not both");
    }
    return own().<Subject>map(own -> own).orElse(Subject.named(names));
  }

  static final class TimeoutsConverter implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      try {
        return text.strip().equalsIgnoreCase("never")
            ? Duration.ZERO
            : new SharedOptions.TimeoutConverter().convert(text);
      } catch (TypeConversionException e) {
        throw new TypeConversionException(
            "'" + text + "' is neither 'never' nor a time above zero, such as 50ms or 10s");
      }
    }
  }
}
