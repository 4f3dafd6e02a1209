package dev.lockstep.suite.internal.own;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Bounds;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Lanes;
import dev.lockstep.refinement.internal.Platforms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Checks a lock's scenarios, the smallest first. A violation makes the larger ones pointless, but
 * the small ones of promises all run, so that one check shows each promise that the lock breaks.
 *
 * <p>A rung that cannot be finished ends the climb too. Its result is inconclusive, and says which
 * rungs were finished and which were not.
 */
final class Ladder implements Lanes.Receiver {
  private final List<Definition> rungs;
  private final Control control;
  private final Consumer<List<Finding>> done;
  private final List<Definition> finished = new ArrayList<>();

  /**
   * The findings of the first rung that could not be finished. They wait for the end of the climb.
   */
  private List<Finding> unfinished = List.of();

  private boolean isStuck;
  private boolean breaksContract;
  private boolean breaksPromise;

  private Ladder(List<Definition> rungs, Control control, Consumer<List<Finding>> done) {
    this.rungs = rungs;
    this.control = control;
    this.done = done;
  }

  static void climb(List<Scenario> scenarios, Control control, Consumer<List<Finding>> done) {
    Ladder ladder = new Ladder(scenarios.stream().map(Definitions::of).toList(), control, done);
    Lanes.run(
        ladder.rungs.stream()
            .map(rung -> new Lanes.Job((own, found) -> Platforms.check(rung, own, found), false))
            .toList(),
        true,
        control,
        ladder);
    ladder.sayHowFar();
  }

  @Override
  public boolean wants(int rung) {
    boolean isSmallPromise = rungs.get(rung).contract == null && rungs.get(rung).tasks <= 2;

    return !breaksContract && !isStuck && (!breaksPromise || isSmallPromise);
  }

  @Override
  public void begin(int rung) {}

  @Override
  public void accept(int index, List<Finding> findings) {
    Definition rung = rungs.get(index);
    Outcome outcome = Outcome.of(findings);
    // A rung has findings for each platform.
    finished.remove(rung);
    if (outcome == Outcome.INCONCLUSIVE) {
      unfinished = unfinished.isEmpty() ? findings : unfinished;
      // After a stop the later rungs end at once, and one may have found a violation already.
      isStuck |= control.stopReason().isEmpty();
      return;
    }
    finished.add(rung);
    breaksContract |= outcome == Outcome.VIOLATED && rung.contract != null;
    breaksPromise |= outcome == Outcome.VIOLATED;
    done.accept(findings);
  }

  private void sayHowFar() {
    if (unfinished.isEmpty()) {
      return;
    }
    String words =
        "%s%s. It got through %d of %d%s."
            .formatted(
                Bounds.RUNGS,
                names(rungs.stream().filter(rung -> !finished.contains(rung)).toList()),
                finished.size(),
                rungs.size(),
                finished.isEmpty() ? "" : ": " + names(finished));
    done.accept(
        unfinished.stream()
            .map(each -> each.within(each.bounds().with(List.of(), List.of(words))))
            .toList());
  }

  private static String names(List<Definition> some) {
    return String.join(", ", some.stream().map(rung -> rung.name).toList());
  }
}
