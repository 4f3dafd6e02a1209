package dev.lockstep.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** What a command has to say beyond the findings of its checks. */
interface Conclusion {
  /** Returns the text that takes the place of the usual last line. */
  String text();

  /** Adds to the JSON result, and may change its verdict. */
  void addTo(ObjectNode json);

  /** Returns more traces to save. */
  List<TraceFile> traces();

  int exitCode();
}
