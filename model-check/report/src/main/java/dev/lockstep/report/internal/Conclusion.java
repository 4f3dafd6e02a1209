package dev.lockstep.report.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.refinement.internal.Scope;
import java.util.List;

/** What a command has to say beyond the findings of its checks. */
public interface Conclusion {
  /** Returns the text that takes the place of the usual line of the verdict. */
  String text();

  /** Takes what the checks cover, and returns what the command does. */
  default Scope scope(Scope ofChecks) {
    return ofChecks;
  }

  /** Adds to the JSON result, and may change its verdict. */
  void addTo(ObjectNode json);

  /** Returns more traces to save. */
  List<TraceFile> traces();

  int exitCode();
}
