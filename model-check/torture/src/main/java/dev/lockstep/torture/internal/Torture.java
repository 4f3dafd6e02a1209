package dev.lockstep.torture.internal;

import static java.util.stream.Collectors.joining;

import dev.lockstep.locks.Lockdep;
import dev.lockstep.locks.ThreadPriority;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts the threads, disturbs them, and watches them. */
public final class Torture {
  private static final long TICK_NANOS = 1_000_000;

  /** What has gone wrong: a property's name, how, and who held and who waited at that moment. */
  public record Failure(String property, String words, List<String> threads) {}

  /** The counts so far. {@code fewest} and {@code most} are acquisitions by one thread. */
  public record Statistics(
      double seconds,
      long writes,
      long reads,
      long gaveUp,
      long fewest,
      long most,
      double longestWaitMillis) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%.0f s: %,d writes, %,d reads, %,d gave up; %,d to %,d for a thread; longest wait %.1f ms",
          seconds,
          writes,
          reads,
          gaveUp,
          fewest,
          most,
          longestWaitMillis);
    }
  }

  final Settings settings;
  final List<Victim> victims;
  volatile boolean resting;

  private final List<Torturer> torturers = new ArrayList<>();
  private final AtomicReference<@Nullable Failure> failure = new AtomicReference<>();
  private final long start = System.nanoTime();
  private volatile boolean over;

  public Torture(Settings settings) {
    this.settings = settings;
    victims = Victims.of(settings);
    IntStream.rangeClosed(1, settings.writers())
        .forEach(index -> torturers.add(new Torturer(this, "writer " + index, false)));
    IntStream.rangeClosed(1, settings.readers())
        .forEach(index -> torturers.add(new Torturer(this, "reader " + index, true)));
  }

  boolean isOver() {
    return over;
  }

  void fail(String property, String words) {
    failure.compareAndSet(
        null, new Failure(property, words, torturers.stream().map(this::describe).toList()));
    over = true;
  }

  private String describe(Torturer torturer) {
    long bits = torturer.holding.get();
    String held =
        IntStream.range(0, victims.size())
            .filter(index -> (bits >> index & 1) != 0)
            .mapToObj(index -> victims.get(index).name)
            .collect(joining(", "));
    Torturer.Wait wait = torturer.waiting.get();
    String where =
        Stream.of(torturer.thread.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("dev.lockstep.locks."))
            .findFirst()
            .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return torturer.thread.getName()
        + " holds "
        + (held.isEmpty() ? "nothing" : held)
        + (wait == null
            ? ""
            : ", and has waited "
                + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - wait.since())
                + " ms for "
                + wait.victim().name
                + where);
  }

  /** Runs until the time is up, something fails, or {@code stopped} says so. */
  public Optional<Failure> run(BooleanSupplier stopped, Consumer<Statistics> listener) {
    if (settings.fault() == Victims.Fault.ORDER) {
      takeInReverse(victims.size() - 1);
    }
    torturers.forEach(torturer -> torturer.thread.start());
    SplittableRandom random = new SplittableRandom();
    long reports = 1;
    while (failure.get() == null
        && torturers.stream().anyMatch(torturer -> torturer.thread.isAlive())) {
      LockSupport.parkNanos(TICK_NANOS);
      long elapsed = System.nanoTime() - start;
      if (elapsed >= settings.duration().toNanos() || stopped.getAsBoolean()) {
        over = true;
      }
      long period = settings.stutter().toNanos();
      resting = period > 0 && elapsed % (period + period / 10) > period;
      // An interrupt at the end could hide a lost wake-up.
      if (!over && !resting) {
        disturb(torturers.get(random.nextInt(torturers.size())), random);
      }
      watch();
      askTheValidator();
      if (elapsed >= reports * settings.statistics().toNanos() && !over) {
        reports++;
        listener.accept(statistics());
      }
    }
    askTheValidator();
    long counted = victims.stream().mapToLong(victim -> victim.writes).sum();
    if (failure.get() == null && counted != statistics().writes()) {
      fail(
          "NoDataRace",
          "the protected data shows " + counted + " of " + statistics().writes() + " writes");
    }
    return Optional.ofNullable(failure.get());
  }

  /** No other thread runs yet, so nothing hangs, and only the validator can tell. */
  private void takeInReverse(int index) {
    Lock lock = victims.get(index).writeLock;
    lock.lock();
    try {
      if (index > 0) {
        takeInReverse(index - 1);
      }
    } finally {
      lock.unlock();
    }
  }

  private void disturb(Torturer torturer, SplittableRandom random) {
    ThreadPriority priority = torturer.priority;
    if (settings.interrupts() && random.nextBoolean()) {
      torturer.thread.interrupt();
    } else if (settings.priorities() && priority != null) {
      priority.setBase(random.nextInt(Torturer.PRIORITIES));
    }
  }

  private void askTheValidator() {
    if (settings.lockdep() && !Lockdep.reports().isEmpty()) {
      fail("NoLockdepReport", Lockdep.reports().get(0).lines().findFirst().orElseThrow());
    }
  }

  private void watch() {
    for (Torturer torturer : torturers) {
      Torturer.Wait wait = torturer.waiting.get();
      if (wait != null && System.nanoTime() - wait.since() > settings.watchdog().toNanos()) {
        fail(
            "NoDeadlock",
            "the watchdog has found "
                + torturer.thread.getName()
                + " waiting too long for "
                + wait.victim().name);
      }
    }
  }

  public Statistics statistics() {
    LongSummaryStatistics all =
        torturers.stream().mapToLong(torturer -> torturer.acquired.get()).summaryStatistics();
    long reads =
        torturers.stream()
            .filter(torturer -> torturer.reads)
            .mapToLong(torturer -> torturer.acquired.get())
            .sum();
    long writes =
        torturers.stream()
            .filter(torturer -> !torturer.reads)
            .mapToLong(torturer -> torturer.acquired.get())
            .sum();
    return new Statistics(
        (System.nanoTime() - start) / 1e9,
        writes,
        reads,
        torturers.stream().mapToLong(torturer -> torturer.gaveUp.get()).sum(),
        all.getMin(),
        all.getMax(),
        torturers.stream().mapToLong(torturer -> torturer.longestWait.get()).max().orElse(0) / 1e6);
  }
}
