package dev.lockstep.refinement;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.internal.Definitions;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A lock with all that there is to check of it: its specs, its scenarios, its code and its proof.
 * Each command of Lockstep works on a primitive, and the built-in ones implement this interface
 * too.
 *
 * <pre>{@code
 * public final class Ticket implements Primitive {
 *   public String name() { return "ticket"; }
 *
 *   public List<Scenario> scenarios(int tasks) {
 *     return List.of(
 *         Scenario.of(TicketClient.class)
 *             .tasks(tasks)
 *             .view(new TicketView())
 *             .algorithm(Spec.of(Path.of("specs/Ticket.tla")).invariants("Exclusion")));
 *   }
 *
 *   public Code code() { return Code.of(TicketLock.class); }
 * }
 * }</pre>
 *
 * <p>A primitive is found as a service. Its class is public, has a public constructor without
 * arguments, and is named in {@code META-INF/services/dev.lockstep.refinement.Primitive}. Relative
 * paths start at the project's folder.
 */
public interface Primitive {
  /** Returns its name on the command line: letters, digits, hyphens and underscores. */
  String name();

  /**
   * Returns the scenarios of a check with this many tasks. Their names differ. Together they have
   * to reach every action of the algorithm spec, and every branch of the {@link #code}.
   */
  List<Scenario> scenarios(int tasks);

  /** Returns the classes of the algorithm. */
  Code code();

  /** Returns what TLC checks. */
  default List<SpecModel> models() {
    return List.of();
  }

  /**
   * Returns the module with the inductive invariant and the theorems, for {@code lockstep prove}.
   */
  default Optional<Path> proof() {
    return Optional.empty();
  }

  /**
   * Returns the scenarios under weak memory, where a task cannot call for ever. By default they are
   * the {@link #scenarios}, in which one task calls twice and the others once, unless a scenario
   * has {@linkplain Scenario#rounds rounds} of its own.
   */
  default List<Scenario> weakScenarios(int tasks) {
    return scenarios(tasks).stream()
        .map(each -> Definitions.of(each).semantics.rounds().isEmpty() ? each.rounds(2, 1) : each)
        .map(each -> each.memory(MemoryModel.WEAK))
        .toList();
  }

  /** Returns the number of tasks that a profile has under weak memory. */
  default int weakTasks(Profile profile) {
    return profile.tasks;
  }

  /**
   * Returns scenarios of something other than the algorithm, such as the promises of {@code Lock}.
   * They do not count towards coverage. They may use the clock, so JPF leaves them out.
   */
  default List<Scenario> extraScenarios(int tasks) {
    return List.of();
  }

  /** Returns scenarios that are no longer checked, so that traces which name them still replay. */
  default List<Scenario> retiredScenarios(int tasks, MemoryModel memory) {
    return List.of();
  }

  /** Returns one line for {@code lockstep list}. */
  default String summary() {
    return "";
  }

  /** Returns other names for it on the command line. */
  default List<String> aliases() {
    return List.of();
  }
}
