package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.runner.internal.OwnClass;
import dev.lockstep.runner.internal.Settings;
import dev.lockstep.runner.internal.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that name a lock, a workload or a program of the user's own. */
final class LockOptions {

  @Option(
      names = "--lock",
      paramLabel = "FILE.java|CLASS",
      description = "In place of a primitive: your own lock, with the JDK's interfaces or without.")
  @Nullable String lock;

  @Option(
      names = "--new",
      paramLabel = "EXPRESSION",
      description = "With --lock: Java that makes the lock. It may use the number 'tasks'.")
  @Nullable String expression;

  @Option(
      names = "--methods",
      paramLabel = "ROLE=NAME",
      split = ",",
      description = "With --lock: which methods to call, as in lock=down,unlock=up.")
  Map<String, String> methods = new LinkedHashMap<>();

  @Option(
      names = "--program",
      paramLabel = "FILE.java|CLASS",
      description = "In place of a primitive: your own main, which gets the arguments after --.")
  @Nullable String program;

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
          "With your own code: the longest time-out that is only polling (1s), or that none ever runs out.")
  @Nullable Duration timeouts;

  @Option(
      names = "--allow",
      paramLabel = "PROPERTY",
      split = ",",
      description = "With your own code: waive a property that the code breaks on purpose.")
  List<String> allowed = new ArrayList<>();

  @Option(
      names = "--allow-race",
      paramLabel = "FIELD",
      split = ",",
      description = "With your own code: waive the races on a field, as in Cache.hits.")
  List<String> racyFields = new ArrayList<>();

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
          "With your own code: run the JDK's code for an inner ReentrantLock, and not a model of it.")
  boolean whole;

  boolean isGiven() {
    return lock != null || workload != null || program != null;
  }

  /** Returns the user's class, if one is named. Takes the arguments of a program. */
  Optional<OwnClass> own(List<String> arguments) {
    List<String> given = Stream.of(lock, workload, program).filter(Objects::nonNull).toList();
    if (given.size() > 1) {
      throw new BadInputException(
          program == null
              ? "give --lock or --workload, and not both"
              : "give only one of --lock, --workload and --program");
    }
    requireFit();
    Settings settings =
        new Settings(
            rounds == null ? 0 : Settings.validRounds(rounds),
            starvation,
            interrupts,
            whole,
            timeouts,
            Set.copyOf(allowed),
            Set.copyOf(racyFields));
    OwnClass.Use use =
        lock != null
            ? new OwnClass.AsLock(expression, methods)
            : program != null ? new OwnClass.AsProgram(arguments) : new OwnClass.AsWorkload();
    return given.stream().findFirst().map(name -> new OwnClass(name, use, classPath, settings));
  }

  private void requireFit() {
    if (lock == null && (starvation || interrupts)) {
      throw new BadInputException("--starvation and --interrupts need --lock");
    }
    if (lock == null && (expression != null || !methods.isEmpty())) {
      throw new BadInputException("--new and --methods need --lock");
    }
    if (program != null && rounds != null) {
      throw new BadInputException("a program makes its own calls; leave out --rounds");
    }
    if (!isGiven() && !racyFields.isEmpty()) {
      throw new BadInputException("--allow-race needs --lock, --workload or --program");
    }
    if (!isGiven()
        && (classPath != null
            || rounds != null
            || whole
            || timeouts != null
            || !allowed.isEmpty())) {
      throw new BadInputException(
          "--classpath, --rounds, --whole, --timeouts and --allow need --lock or --workload, or --program");
    }
  }

  /**
   * Returns the user's class, or else the primitives of these names. A program gets them as its
   * arguments.
   */
  Subject or(List<String> names) {
    if (isGiven() && program == null && !names.isEmpty()) {
      throw new BadInputException("name primitives, or give --lock or --workload, and not both");
    }
    return own(names).<Subject>map(own -> own).orElse(Subject.named(names));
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
