package dev.lockstep.runner.internal;

import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.project.internal.Project;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.report.internal.Output;
import dev.lockstep.report.internal.Reporter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One run of a command: its project, its time limit, and where its results go. */
public final class Session implements AutoCloseable {
  /**
   * What limits a run.
   *
   * @param reduces whether searches use their reductions
   * @param stops is given a way to stop the run, which takes the reason
   */
  public record Limits(Duration timeout, boolean reduces, Consumer<Consumer<String>> stops) {}

  public final Project project;
  public final Reporter reporter;
  private final Limits limits;
  private final List<Runnable> cleanUps = new ArrayList<>();

  /** The project stays the caller's to close. */
  public Session(Project project, Output output, Limits limits) {
    this.project = project;
    this.limits = limits;
    reporter = new Reporter(output, project);
  }

  /** Starts the clock. */
  public Control start() {
    return start(reporter.progress());
  }

  public Control start(Control.Listener listener) {
    Control control =
        new Control(
            limits.timeout(), listener, limits.reduces() ? Reductions.ALL : Reductions.NONE);
    limits.stops().accept(control::stop);
    return control;
  }

  void atEnd(Runnable cleanUp) {
    cleanUps.add(cleanUp);
  }

  @Override
  public void close() {
    reporter.close();
    cleanUps.forEach(Runnable::run);
  }
}
