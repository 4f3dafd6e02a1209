package dev.lockstep.proofs.internal.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import dev.lockstep.explorer.internal.LimitException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One query to Z3, in a context of its own, so that its answer depends on nothing but its text. */
public final class Z3 implements AutoCloseable {
  /** What Z3 says of a script. */
  public enum Answer {
    SAT,
    UNSAT,
    UNKNOWN
  }

  /**
   * The option that limits a query's processor time, which a busy machine does not stretch. Z3's
   * own count of work ends a query, and this only stops one that fails to count.
   */
  public static final String MAX_MILLIS = "processor_millis";

  private static final int DEFAULT_MILLIS = 60_000;

  private static final long MILLIS_PER_LOOK = 100;
  private static final ScheduledExecutorService WATCH =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "lockstep-z3-watch");
            thread.setDaemon(true);
            return thread;
          });

  private final com.microsoft.z3.Context context;
  private final Solver solver;
  private com.microsoft.z3.@Nullable Model model;
  private boolean answered;
  public final Answer answer;

  /** Runs a script. The options are Z3's, and are Booleans, integers or doubles. */
  public Z3(String script, Map<String, Object> options) {
    this(script, options, () -> false);
  }

  /** As the other one, but the answer is UNKNOWN soon after {@code stopped} is true. */
  public Z3(String script, Map<String, Object> options, BooleanSupplier stopped) {
    try {
      context = new com.microsoft.z3.Context();
    } catch (LinkageError e) {
      throw new LimitException(
          "Z3 cannot be loaded on this platform: " + Objects.requireNonNullElse(e.getCause(), e));
    }
    solver = context.mkSimpleSolver();
    Params parameters = context.mkParams();
    // Z3 would take the signal from the JVM for as long as it runs.
    parameters.add("ctrl_c", false);
    options.forEach(
        (name, value) -> {
          if (name.equals(MAX_MILLIS)) {
            return;
          }
          if (value instanceof Boolean flag) {
            parameters.add(name, flag);
          } else if (value instanceof Integer number) {
            parameters.add(name, number.intValue());
          } else {
            parameters.add(name, (double) value);
          }
        });
    solver.setParameters(parameters);
    solver.add(parse(script));
    BooleanSupplier late = usesMoreThan((int) options.getOrDefault(MAX_MILLIS, DEFAULT_MILLIS));
    BooleanSupplier over = () -> stopped.getAsBoolean() || late.getAsBoolean();
    ScheduledFuture<?> watch =
        WATCH.scheduleWithFixedDelay(
            () -> interruptIf(over), MILLIS_PER_LOOK, MILLIS_PER_LOOK, TimeUnit.MILLISECONDS);
    answer =
        switch (solver.check()) {
          case SATISFIABLE -> Answer.SAT;
          case UNSATISFIABLE -> Answer.UNSAT;
          case UNKNOWN -> Answer.UNKNOWN;
        };
    endWatch(watch);
  }

  /** Watches this thread from now on, by the wall clock if the JVM cannot time a thread. */
  private static BooleanSupplier usesMoreThan(int millis) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long thread = Thread.currentThread().getId();
    LongSupplier clock =
        threads.isThreadCpuTimeSupported() && threads.getThreadCpuTime(thread) >= 0
            ? () -> threads.getThreadCpuTime(thread)
            : System::nanoTime;
    long start = clock.getAsLong();
    return () -> clock.getAsLong() - start > TimeUnit.MILLISECONDS.toNanos(millis);
  }

  private synchronized void interruptIf(BooleanSupplier stopped) {
    if (!answered && stopped.getAsBoolean()) {
      context.interrupt();
    }
  }

  /** The context must not be interrupted while it is read or closed. */
  private synchronized void endWatch(ScheduledFuture<?> watch) {
    answered = true;
    watch.cancel(false);
  }

  public static boolean refutes(String script, Map<String, Object> options) {
    return refutes(script, options, () -> false);
  }

  public static boolean refutes(
      String script, Map<String, Object> options, BooleanSupplier stopped) {
    try (Z3 z3 = new Z3(script, options, stopped)) {
      return z3.answer == Answer.UNSAT;
    }
  }

  private BoolExpr[] parse(String script) {
    return context.parseSMTLIB2String(script, null, null, null, null);
  }

  /** Returns the text of a term's value in the model. */
  public String valueOf(Term term) {
    if (model == null) {
      model = solver.getModel();
    }
    Script declarations = new Script();
    declarations.mention(term);
    BoolExpr[] parsed =
        parse(declarations.declarations() + "(assert (= " + term + " " + term + "))");
    return model.eval(parsed[parsed.length - 1].getArgs()[0], true).toString();
  }

  @Override
  public void close() {
    context.close();
  }
}
