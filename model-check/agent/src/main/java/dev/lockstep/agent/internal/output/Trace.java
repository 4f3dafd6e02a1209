package dev.lockstep.agent.internal.output;

import java.util.List;
import java.util.stream.Collectors;

/** Where a thread was. */
public record Trace(String thread, List<StackTraceElement> frames) {
  String lines() {
    return frames.stream().map(frame -> "    at " + frame + "\n").collect(Collectors.joining());
  }
}
