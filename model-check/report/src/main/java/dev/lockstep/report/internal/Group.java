package dev.lockstep.report.internal;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Bounds;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Scope;
import dev.lockstep.refinement.internal.Search;
import java.util.List;

/**
 * The findings of one scenario or one model. They have the same bounds.
 *
 * @param seconds the time that they took together
 */
public record Group(String primitive, List<Finding> findings, double seconds) {
  public Bounds bounds() {
    return findings.get(0).bounds();
  }

  public static Scope scopeOf(List<Group> groups) {
    return Scope.of(
        groups.stream().map(group -> new Search(group.primitive(), group.findings())).toList());
  }

  public static Outcome outcomeOf(List<Group> groups) {
    return Outcome.of(groups.stream().flatMap(group -> group.findings().stream()).toList());
  }
}
