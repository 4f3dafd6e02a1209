package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.Platform;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Checks a scenario on each {@link Platform} that its code could tell from the usual one. */
public final class Platforms {
  private Platforms() {}

  /**
   * Hands over the findings of each platform, and stops at the first on which not all hold. Returns
   * the last findings.
   */
  public static List<Finding> check(
      Definition scenario, Control control, Consumer<List<Finding>> done) {
    return check(scenario, control, new Reach(List.of()), done);
  }

  /** Likewise, and adds what the searches have run to {@code reach}. */
  public static List<Finding> check(
      Definition scenario, Control control, Reach reach, Consumer<List<Finding>> done) {
    List<Classes> loaded = new ArrayList<>();
    List<Finding> findings = List.of();
    for (Platform platform : Platform.values()) {
      findings = BytecodeCheck.run(on(platform, scenario), control, reach, loaded::add);
      done.accept(findings);
      if (Outcome.of(findings) != Outcome.HOLDS || loaded.stream().noneMatch(Platforms::asks)) {
        break;
      }
    }
    return findings;
  }

  private static boolean asks(Classes classes) {
    return Stream.of(Assumption.THREAD_IDS, Assumption.PROCESSORS, Assumption.IDENTITY_HASHES)
        .anyMatch(classes::assumes);
  }

  /**
   * Finds the scenario that a result or a trace names, and puts it on the platform that it names.
   */
  public static Optional<Definition> named(List<Scenario> scenarios, String subject) {
    return Stream.of(Platform.values())
        .flatMap(platform -> scenarios.stream().map(each -> on(platform, Definitions.of(each))))
        .filter(scenario -> scenario.name.equals(subject))
        .findFirst();
  }

  private static Definition on(Platform platform, Definition scenario) {
    Definition copy = new Definition(scenario);
    copy.name += platform.suffix;
    copy.surround(usual -> usual.with(platform));
    return copy;
  }
}
