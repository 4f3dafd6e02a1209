package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.explorer.internal.jdk.ReentrantLockModel;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Promise;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.own.shape.Shape;
import dev.lockstep.suite.internal.scheduler.RealScheduler;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * Puts one lock under any {@link LockClient}.
 *
 * @param library see {@link Dependencies#library}
 * @param innerLocks whether a model stands in for the ReentrantLocks inside it
 */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
record Bench(
    Shape shape,
    Abilities lock,
    List<Path> classPath,
    Options options,
    Set<String> library,
    boolean innerLocks) {
  Bench with(Abilities other) {
    return new Bench(shape, other, classPath, options, library, innerLocks);
  }

  boolean usesLibrary() {
    return !library.isEmpty();
  }

  boolean waives(LockPromise promise) {
    return options.allowed().contains(promise.property);
  }

  boolean timesCalls() {
    return !options.timeouts().equals(Timeouts.NEVER) && !waives(LockPromise.HONOURS_TIME);
  }

  /**
   * Returns a scenario that is still being made. The library's scheduler runs as it is under all
   * but the general workload and those that signal, which have too many states for that.
   *
   * @param chosen see {@link Wiring#chosen}
   */
  Scenario scenario(String name, Class<? extends LockClient> client, int chosen, int tasks) {
    boolean modelsScheduler =
        usesLibrary()
            && List.of(OwnClient.class, SignalClient.class, TwoConditionsClient.class)
                .contains(client);
    Scenario scenario = Scenario.of(client).named(name).tasks(tasks);
    if (modelsScheduler) {
      scenario = scenario.standIn(Scheduler.class, SchedulerModel.class);
    } else if (usesLibrary()) {
      scenario = RealScheduler.under(scenario);
    }
    if (usesLibrary() && client != OwnClient.class) {
      scenario = Dependencies.withInnerLockModels(scenario, library);
    }
    Definition definition = Definitions.of(scenario);
    if (innerLocks) {
      definition.standIns.put(ReentrantLock.class.getName(), ReentrantLockModel.class.getName());
    }
    boolean soundSleep = client != OwnClient.class && tasks > 2;
    int flags =
        (soundSleep ? Wiring.SOUND_SLEEP : 0)
            | (options.interrupts() ? Wiring.INTERRUPTS : 0)
            | (modelsScheduler ? Wiring.LIBRARY : 0)
            | (timesCalls() ? 0 : Wiring.NO_TIMING);
    int waived =
        Stream.of(LockPromise.values())
            .filter(this::waives)
            .mapToInt(each -> 1 << each.ordinal())
            .sum();
    definition.generated.put(Wiring.FILE, Wiring.generate(shape, lock, chosen, flags, waived));
    shape.applyTo(definition);
    definition.classPath.addAll(classPath);
    definition.reductions.add(
        soundSleep
            ? "no spurious wake-ups where a promise is checked with three tasks"
            : "a limit of " + LockClient.SPURIOUS_WAKE_UPS + " spurious wake-up in a call");
    options.applyTo(definition);
    if (client != OwnClient.class) {
      definition.surround(before -> before.withClockMoves(1));
    }
    if (!modelsScheduler) {
      promise(scenario, LockPromise.KEEPS_INTERRUPT, Promise.NOBODY);
    }
    return scenario;
  }

  /** Adds a property to a scenario that is still being made. */
  static Scenario promise(
      Scenario scenario, LockPromise promise, BiPredicate<List<String>, Integer> mustGetOn) {
    Definitions.of(scenario).promises.add(new Promise(promise.property, promise.words, mustGetOn));
    return scenario;
  }
}
