package dev.lockstep.project.internal;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.lockstep.explorer.internal.LimitException;
import java.io.StringWriter;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.tools.JavaCompiler;
import org.jspecify.annotations.Nullable;

/** Keeps the compiler, which recurses over a source's syntax, from running out of stack. */
final class Nesting implements TaskListener {
  private static final int MAX_DEPTH = 2_000;

  /**
   * Far more than the limit needs. A source that overflows it while being parsed is over the limit.
   */
  private static final long STACK_BYTES = 256L << 20;

  private static final String TOO_DEEP =
      ": statements and expressions nest more than "
          + MAX_DEPTH
          + " deep; split them, or compile it and name its class";

  private final JavacTask task;
  private volatile String parsing = "a source";

  private Nesting(JavacTask task) {
    this.task = task;
  }

  /**
   * Runs a task of javac's that writes to {@code log}, and returns whether it has succeeded.
   *
   * @throws BadInputException if a source nests too deeply
   */
  static boolean compile(JavaCompiler.CompilationTask task, StringWriter log) {
    Nesting guard = new Nesting((JavacTask) task);
    guard.task.addTaskListener(guard);
    FutureTask<Boolean> result = new FutureTask<>(task);
    Thread compiler = new Thread(null, result, "compiler", STACK_BYTES);
    compiler.setDaemon(true);
    compiler.start();
    try {
      boolean compiled = result.get();
      // Some versions of the compiler catch the error, and only print it.
      if (!compiled && log.toString().contains(StackOverflowError.class.getName())) {
        throw new BadInputException(guard.parsing + TOO_DEEP);
      }
      return compiled;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new LimitException("interrupted while compiling");
    } catch (ExecutionException e) {
      throw guard.explain(e);
    }
  }

  /** The compiler wraps what is thrown inside it. */
  private RuntimeException explain(ExecutionException wrapped) {
    for (Throwable cause = wrapped; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException refusal) {
        return refusal;
      }
      if (cause instanceof StackOverflowError) {
        return new BadInputException(parsing + TOO_DEEP);
      }
    }
    return new IllegalStateException("the compiler failed", wrapped.getCause());
  }

  @Override
  public void started(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.PARSE) {
      parsing = event.getSourceFile().getName();
    }
  }

  @Override
  public void finished(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.PARSE) {
      measure(event.getCompilationUnit());
    }
  }

  private void measure(CompilationUnitTree unit) {
    new TreeScanner<@Nullable Void, Integer>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, Integer depth) {
        if (tree != null && depth > MAX_DEPTH) {
          long start = Trees.instance(task).getSourcePositions().getStartPosition(unit, tree);
          throw new BadInputException(
              parsing + ":" + unit.getLineMap().getLineNumber(start) + TOO_DEEP);
        }
        return super.scan(tree, depth + 1);
      }
    }.scan(unit, 0);
  }
}
