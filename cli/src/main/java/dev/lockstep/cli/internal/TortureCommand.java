package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.torture.internal.Settings;
import dev.lockstep.torture.internal.Torturing;
import dev.lockstep.torture.internal.Victims;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "torture",
    description = "Abuse a lock on real threads. It finds failures, and proves nothing.",
    showDefaultValues = true)
final class TortureCommand implements Callable<Integer> {
  private static final int MAX_THREADS = 4096;
  private static final int MAX_NESTED = 16;

  private final Surroundings around;

  @Parameters(
      paramLabel = "PRIMITIVE",
      description = "For futex, a PiMutex. For lockdep, a Mutex with --lockdep.",
      showDefaultValue = CommandLine.Help.Visibility.NEVER)
  String name = "";

  @Option(names = "--writers", paramLabel = "N", description = "Threads that lock exclusively.")
  int writers = 2 * Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--readers",
      paramLabel = "N",
      description =
          "For a lock with a read side, threads that read; as many as the writers if not given.")
  @Nullable Integer readers;

  @Option(
      names = "--duration",
      paramLabel = "90s|5m",
      defaultValue = "10s",
      converter = SharedOptions.TimeoutConverter.class,
      description = "How long to run.")
  Duration duration = Duration.ZERO;

  @Option(
      names = "--hold",
      paramLabel = "TIME",
      defaultValue = "0.2ms",
      converter = SharedOptions.TimeoutConverter.class,
      description = "The longest hold. Most are much shorter.")
  Duration hold = Duration.ZERO;

  @Option(
      names = "--stutter",
      paramLabel = "TIME",
      defaultValue = "1s",
      converter = SharedOptions.TimeoutConverter.class,
      description = "After so long, all threads rest for a tenth of it.")
  Duration stutter = Duration.ZERO;

  @Option(names = "--no-stutter", description = "Never rest.")
  boolean noStutter;

  @Option(names = "--no-interrupts", description = "Interrupt no thread.")
  boolean noInterrupts;

  @Option(names = "--no-timeouts", description = "Make no timed call.")
  boolean noTimeouts;

  @Option(names = "--no-priorities", description = "Change no thread's priority.")
  boolean noPriorities;

  @Option(names = "--wait-die", description = "For ww_mutex, use wait-die in place of wound-wait.")
  boolean waitDie;

  @Option(
      names = "--nested",
      paramLabel = "N",
      description = "Locks, which are taken in order; 3 if not given, and 1 for osq.")
  @Nullable Integer nested;

  @Option(
      names = "--stats",
      paramLabel = "TIME",
      defaultValue = "10s",
      converter = SharedOptions.TimeoutConverter.class,
      description = "The time between lines of statistics.")
  Duration statistics = Duration.ZERO;

  @Option(
      names = "--watchdog",
      paramLabel = "TIME",
      defaultValue = "30s",
      converter = SharedOptions.TimeoutConverter.class,
      description = "The longest that one call may wait.")
  Duration watchdog = Duration.ZERO;

  @Option(
      names = "--broken",
      paramLabel = "exclusion|hang|order",
      description = "Break the lock on purpose, to see that it is caught.")
  Victims.@Nullable Fault fault;

  @Option(names = "--lockdep", description = "Run under the lock validator. A report is a failure.")
  boolean lockdep;

  @Option(names = "--lockstat", description = "Also give the statistics of each lock.")
  boolean lockstat;

  @Mixin SharedOptions options = new SharedOptions();

  TortureCommand(Surroundings around) {
    this.around = around;
  }

  private static int within(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          option
              + " must be "
              + (least == most ? least + " here" : "from " + least + " to " + most)
              + ", not "
              + value);
    }
    return value;
  }

  private Settings settings(String primitive) {
    boolean shared = Victims.hasReaders(primitive) && fault == null;
    if (waitDie && !primitive.equals("ww_mutex")) {
      throw new BadInputException("--wait-die is only for ww_mutex");
    }
    boolean validates = lockdep || primitive.equals("lockdep");
    if ((validates || lockstat) && primitive.equals("semaphore")) {
      throw new BadInputException("a semaphore has no holder, so the agent does not watch it");
    }
    if (fault == Victims.Fault.ORDER && !validates) {
      throw new BadInputException("--broken order shows only with --lockdep");
    }
    boolean nests = !primitive.equals("osq");
    int readerCount =
        within(
            "--readers",
            Objects.requireNonNullElse(readers, shared ? writers : 0),
            0,
            shared ? MAX_THREADS : 0);
    return new Settings(
        primitive,
        within("--writers", writers, readerCount > 0 ? 0 : 1, MAX_THREADS),
        readerCount,
        duration,
        hold,
        noStutter ? Duration.ZERO : stutter,
        !noInterrupts,
        !noTimeouts,
        within(
            "--nested",
            Objects.requireNonNullElse(nested, nests ? 3 : 1),
            1,
            nests ? MAX_NESTED : 1),
        !noPriorities,
        waitDie,
        statistics,
        watchdog,
        fault,
        validates,
        lockstat);
  }

  @Override
  public Integer call() {
    return around.run(
        new ProjectOption(),
        options,
        true,
        session ->
            Torturing.run(
                session,
                settings(session.project.catalogue().named(name).name()),
                around.console().err()::println));
  }
}
