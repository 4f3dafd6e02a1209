package dev.lockstep.runner.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.jpf.internal.stock.StockJpf;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Bounds;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.primitive.Job;
import dev.lockstep.suite.internal.own.OwnCode;
import dev.lockstep.suite.internal.own.OwnLock;
import dev.lockstep.suite.internal.own.PlainRun;
import dev.lockstep.tla.internal.Scratch;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Checks a user's code on Lockstep's engine and then on JPF with its own search, and says whether
 * they agree. JPF alone could not give a verdict: it sees no spinning hang and no spurious wake-up,
 * and Lockstep could not replay its counterexample.
 */
record SecondOpinion(Job first, OwnCode code, int tasks, JpfHome home) implements Job {
  /** The threads that call a lock by default. With three, JPF takes minutes for a queue lock. */
  static final int FEW = 2;

  private static final Claim AGREES =
      new Claim(
          "JpfAgrees",
          Kind.CONTRACT,
          "Java PathFinder, with its own search and its own models, finds a fault exactly if Lockstep does.");

  @Override
  public void run(Control control, Consumer<List<Finding>> done) {
    List<Finding> ours = new ArrayList<>();
    first.run(control, done.andThen(ours::addAll));
    long start = System.nanoTime();
    // A fault may need more threads than JPF would have had.
    int needed =
        ours.stream()
            .filter(Finding::breaks)
            .mapToInt(each -> each.bounds().tasks())
            .min()
            .orElse(0);
    PlainRun run = code.plainRun(code instanceof OwnLock ? Math.max(tasks, needed) : tasks);
    boolean waivesRaces = !ours.get(0).bounds().semantics().surroundings().racyFields().isEmpty();
    StockJpf.Answer answer = ask(run, waivesRaces, control);
    String dissent = dissent(answer, Outcome.of(ours));
    int threads = run.tasks() > 0 ? run.tasks() : ours.get(0).bounds().tasks();
    String said =
        answer.end() == StockJpf.End.FAULT
            ? "JPF's fault is: " + answer.words()
            : "JPF finds no fault.";
    Bounds bounds =
        Bounds.ofOtherEngine("second-opinion", "jpf", threads)
            .with(
                dissent.isEmpty() ? List.of("Under JPF: " + run.words() + " " + said) : List.of(),
                waivesRaces ? List.of("races under JPF, since some are waived") : List.of());
    done.accept(
        List.of(
            new Finding(
                AGREES,
                bounds,
                dissent.isEmpty() ? Outcome.HOLDS : Outcome.INCONCLUSIVE,
                answer.states(),
                (System.nanoTime() - start) / 1e9,
                dissent.isEmpty() ? AGREES.words() : dissent,
                null)));
  }

  private StockJpf.Answer ask(PlainRun run, boolean waivesRaces, Control control) {
    // The root of a jar's file system stands for the jar.
    List<Path> classPath =
        run.classPath().stream()
            .map(
                root ->
                    root.getFileSystem().equals(FileSystems.getDefault())
                        ? root
                        : Path.of(root.getFileSystem().toString()))
            .toList();
    Runnable tick = () -> control.begin(code.name() + ": JPF");
    try (Scratch scratch = Scratch.create()) {
      tick.run();
      StockJpf jpf = new StockJpf(home, scratch.path(), classPath, run.generated());
      if (waivesRaces) {
        jpf.ignoreRaces();
      }
      return run.tasks() == 0
          ? jpf.main(run.className(), run.arguments(), tick)
          : jpf.workload(run.className(), run.tasks(), tick);
    } catch (LimitException e) {
      return new StockJpf.Answer(StockJpf.End.NO_ANSWER, String.valueOf(e.getMessage()), 0);
    }
  }

  /** Returns why they do not agree, or nothing. */
  private static String dissent(StockJpf.Answer theirs, Outcome ours) {
    return switch (theirs.end()) {
      case NO_ANSWER -> "JPF has no answer: " + theirs.words();
      case FAULT -> ours == Outcome.VIOLATED ? "" : "only JPF finds a fault: " + theirs.words();
      case NO_FAULT ->
          switch (ours) {
            case HOLDS -> "";
            case VIOLATED ->
                "JPF finds no fault; Lockstep's counterexample has been replayed, and stands";
            case INCONCLUSIVE -> "JPF finds no fault, but Lockstep's own search is not finished";
          };
    };
  }
}
