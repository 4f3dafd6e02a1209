package dev.lockstep.report.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.refinement.internal.Bounds;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Scope;
import java.util.List;

/** Results for programs to read. The field names are API. */
public final class JsonReport {
  private JsonReport() {}

  static ObjectNode of(List<Group> groups) {
    ObjectNode json = Json.document().put("verdict", Json.word(Group.outcomeOf(groups)));
    ArrayNode checks = json.putArray("checks");
    groups.forEach(
        group ->
            group
                .findings()
                .forEach(finding -> fill(checks.addObject(), group.primitive(), finding)));
    return json;
  }

  static void add(ObjectNode json, Scope scope) {
    ObjectNode covered = json.putObject("scope");
    scope.checked().forEach(covered.putArray("checked")::add);
    scope.assumed().forEach(covered.putArray("assumed")::add);
    scope.notChecked().forEach(covered.putArray("notChecked")::add);
    ArrayNode gaps = covered.putArray("unreached");
    scope
        .unreached()
        .forEach(
            gap ->
                gaps.addObject()
                    .put("file", gap.file())
                    .put("first", gap.first())
                    .put("last", gap.last()));
  }

  public static void fill(ObjectNode check, String primitive, Finding finding) {
    Bounds bounds = finding.bounds();
    check
        .put("primitive", primitive)
        .put("subject", bounds.subject())
        .put("name", finding.name())
        .put("kind", Json.word(finding.claim().kind()))
        .put("engine", bounds.engine())
        .put("memory", Json.word(bounds.semantics().memory()))
        .put("tasks", bounds.tasks())
        .put("rounds", bounds.rounds())
        .put("fairness", finding.claim().fairness());
    bounds.machine().ifPresent(machine -> check.put("machine", machine));
    bounds.standIns().forEach(check.putArray("standIns")::add);
    bounds.reductions().forEach(check.putArray("reductions")::add);
    bounds.notChecked().forEach(check.putArray("notChecked")::add);
    bounds.assumed().forEach(check.putArray("assumed")::add);
    check
        .put("verdict", Json.word(finding.outcome()))
        .put("states", finding.states())
        .put("seconds", Math.round(finding.seconds() * 100) / 100.0)
        .put("detail", finding.detail());
    TraceFile.of(primitive, finding).ifPresent(trace -> check.set("trace", trace.toJson()));
  }
}
