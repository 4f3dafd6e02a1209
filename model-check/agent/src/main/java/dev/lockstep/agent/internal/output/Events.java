package dev.lockstep.agent.internal.output;

import java.util.List;
import java.util.function.Supplier;

/** Passes findings and figures to Flight Recorder. Until one is started, that costs nothing. */
public final class Events {
  private static volatile boolean hasRecorder;

  private Events() {}

  public static void offer(Supplier<List<Figures>> figures) {
    if (ModuleLayer.boot().findModule("jdk.jfr").isPresent()) {
      Recorded.whenRecording(figures, () -> hasRecorder = true);
    }
  }

  public static void contended(String lockClass, boolean reader, long nanos) {
    if (hasRecorder) {
      Recorded.contended(lockClass, reader, nanos);
    }
  }

  static void reported(ReportKind kind, String text) {
    if (hasRecorder) {
      Recorded.reported(kind, text);
    }
  }
}
