package dev.lockstep.runner.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.project.internal.Project;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.report.internal.ExitCode;
import dev.lockstep.report.internal.Json;
import dev.lockstep.report.internal.Output;
import dev.lockstep.report.internal.ReportFolder;
import java.io.PrintWriter;
import java.util.List;

/** The work of {@code lockstep list}. */
public final class Listing {
  private Listing() {}

  public static int run(Project project, Output output) {
    List<Primitive> all = project.catalogue().all();
    ObjectNode json = Json.document();
    ArrayNode primitives = json.putArray("primitives");
    all.forEach(
        each -> primitives.addObject().put("name", each.name()).put("summary", each.summary()));
    if (output.folder() != null) {
      new ReportFolder(output.folder()).write(ReportFolder.RESULT, json);
    }
    PrintWriter out = output.console().out();
    if (output.isJson()) {
      out.println(Json.text(json));
    } else {
      int width = all.stream().mapToInt(each -> each.name().length()).reduce(10, Math::max);
      String row = "%-" + width + "s %s";
      all.forEach(each -> out.println(row.formatted(each.name(), each.summary()).stripTrailing()));
    }
    return ExitCode.HOLDS;
  }
}
