package dev.lockstep.tla.internal.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.DeepStack;
import dev.lockstep.tla.internal.Distribution;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.NoSockets;
import dev.lockstep.tla.internal.Scratch;
import dev.lockstep.tla.internal.Summary;
import dev.lockstep.tla.internal.TlcOrder;
import dev.lockstep.tla.internal.TlcProcess;
import dev.lockstep.tla.internal.Values;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla2sany.semantic.AssumeNode;
import tlc2.TLCGlobals;
import tlc2.output.EC;
import tlc2.output.MP;
import tlc2.output.MPRecorder;
import tlc2.tool.ModelChecker;
import tlc2.tool.TLCStateInfo;
import tlc2.tool.fp.FPSetConfiguration;
import tlc2.tool.fp.FPSetFactory;
import tlc2.tool.impl.FastTool;
import tlc2.util.NoopStateWriter;
import util.ToolIO;

/** The child process of {@link TlcProcess}: runs TLC's model checker, and says what it found. */
public final class TlcMain extends MPRecorder {
  private static final Set<Integer> VIOLATIONS =
      Set.of(
          EC.TLC_INVARIANT_VIOLATED_INITIAL,
          EC.TLC_PROPERTY_VIOLATED_INITIAL,
          EC.TLC_INVARIANT_VIOLATED_BEHAVIOR,
          EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR,
          EC.TLC_TEMPORAL_PROPERTY_VIOLATED,
          EC.TLC_DEADLOCK_REACHED);

  /** A process with a larger heap is not worth keeping for another model. */
  private static final long MAX_IDLE_BYTES = 1L << 30;

  private static final PrintStream PARENT =
      new PrintStream(System.out, true, StandardCharsets.UTF_8);

  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private volatile boolean succeeded;
  private volatile boolean refuted;
  private int printedStates;
  private boolean counted;
  private volatile Runnable whenFinished = () -> {};

  private TlcMain() {}

  /** Carries out the orders on its standard input, a line each. */
  public static void main(String[] args) throws InterruptedException {
    BlockingQueue<TlcOrder> orders = new LinkedBlockingQueue<>();
    daemon(() -> listen(orders));
    // The parent ends us. Until then, stay to clean up in case it is killed first.
    for (boolean first = true; ; first = false) {
      carryOut(orders.take(), first);
    }
  }

  private static void carryOut(TlcOrder order, boolean first) {
    Model model = order.model();
    try {
      if (order.distribution().isPresent()) {
        new TlcMain().serve(model, order.scratch(), order.distribution().get());
      } else {
        if (first) {
          NoSockets.install();
        }
        new TlcMain().check(model, order.scratch(), order.shortcuts());
      }
    } catch (SpecException e) {
      say("error " + e.getMessage());
    } catch (OutOfMemoryError e) {
      say("unfinished TLC ran out of memory");
    } catch (StackOverflowError e) {
      say("error " + model.module() + ": " + DeepStack.OVERFLOW);
    } catch (Exception | LinkageError e) {
      say("unfinished TLC failed: " + e);
    }
  }

  private void check(Model model, Path scratch, boolean shortcuts) throws Exception {
    Path module = model.module();
    TLCGlobals.setNumWorkers(Runtime.getRuntime().availableProcessors());
    TLCGlobals.chkptDuration = 0;
    TLCGlobals.lnCheck = "final";
    FastTool tool = ToolLoader.load(model, scratch);
    TlcEvaluator evaluator = new TlcEvaluator(model, tool);
    say("summary " + Summary.of(evaluator).line());
    if (!evaluator.falseAssumptions().isEmpty()) {
      throw new SpecException(module + ": an assumption is false");
    }
    if (tool.getInitStateSpec().size() == 0 && tool.getNextStateSpec() == null) {
      if (Stream.of(tool.getRootModule().getAssumptions()).allMatch(AssumeNode::getIsAxiom)) {
        throw new SpecException("the configuration of " + module + " checks nothing");
      }
      say("passed");
      return;
    }
    if (!tool.livenessIsTrue() || Places.useRegisters()) {
      // Workers that overtake each other can leave a cycle out of the graph.
      TLCGlobals.setNumWorkers(1);
    }
    ToolIO.out = ToolIO.err = new PrintStream(output, true, StandardCharsets.UTF_8);
    MP.setRecorder(this);
    if (shortcuts) {
      Shortcuts.install(tool, Runtime.getRuntime().maxMemory() / 4);
    }
    String states = Files.createDirectory(scratch.resolve("states")).toString();
    ModelChecker checker =
        new ModelChecker(
            tool,
            states,
            new NoopStateWriter(),
            tool.getModelConfig().getCheckDeadlock(),
            null,
            FPSetFactory.getFPSetInitialized(
                new FPSetConfiguration(0.1, "tlc2.tool.fp.MSBDiskFPSet"), states, "model"),
            System.currentTimeMillis()) {
          /** TLC would call such a search a success. */
          @Override
          public void stop() {
            say("unfinished the spec ended the search with TLCSet(\"exit\", TRUE)");
            super.stop();
          }
        };
    TLCGlobals.mainChecker = checker;
    daemon(() -> tick(checker::getDistinctStatesGenerated));
    int code = checker.modelCheck();
    sayLastCount(checker.getDistinctStatesGenerated());
    if (Shortcuts.areInUse()) {
      say("shortcuts kept");
    }
    // To explain an error, a failed Assert included, TLC leaves marks on values that it shares.
    if ((succeeded || refuted)
        && JavaModules.areBuiltIn()
        && Runtime.getRuntime().totalMemory() <= MAX_IDLE_BYTES) {
      say("reusable yes");
    }
    conclude(module, tool, code);
  }

  private void serve(Model model, Path scratch, Distribution distribution) throws Exception {
    TLCGlobals.chkptDuration = 0;
    Server server = Server.of(model, scratch, distribution);
    if (!server.tool.livenessIsTrue()) {
      throw new SpecException(model.module() + ": TLC's distributed mode checks no liveness");
    }
    ToolIO.out = ToolIO.err = new PrintStream(output, true, StandardCharsets.UTF_8);
    MP.setRecorder(this);
    daemon(() -> tick(server.fpSetManager::size));
    // The server ends the process right after it has said that it is finished.
    whenFinished =
        () -> {
          // It prints a worker's counterexample with no word of what that violates. The replay
          // finds out.
          refuted |= printedStates > 0 || output.toString(UTF_8).contains("is violated");
          sayLastCount(server.fpSetManager.size());
          try {
            conclude(model.module(), server.tool, EC.NO_ERROR);
          } catch (SpecException e) {
            say("error " + e.getMessage());
          }
        };
    server.check(
        () -> {
          if (!succeeded && !refuted) {
            say("unfinished a worker of TLC's has failed");
          }
        });
  }

  private void conclude(Path module, FastTool tool, int code) {
    String said = output.toString(StandardCharsets.UTF_8);
    if (refuted || (printedStates > 0 && said.contains(Evaluator.FAILED_ASSERT))) {
      if (printedStates == 0) {
        sayFirstBadInitialState(tool);
      }
      say("refuted");
    } else if (succeeded && code == EC.NO_ERROR && !said.contains("Error:")) {
      say("passed");
    } else if (Complaints.isOverflow(said)) {
      throw new SpecException(module + ": " + DeepStack.OVERFLOW);
    } else if (said.contains("out of memory") || said.contains("OutOfMemory")) {
      say("unfinished TLC ran out of memory");
    } else if (said.contains("No space left")) {
      say("unfinished TLC ran out of disk space");
    } else {
      // TLC wraps an evaluation error in three lines of apology.
      String error =
          said.substring(Math.max(0, said.indexOf("Error:")))
              .replaceFirst("(?s)^.*?The exception was a \\S+\\s*:", "");
      String cause =
          error
              .lines()
              .takeWhile(line -> !line.contains("The behavior up to"))
              .limit(8)
              .collect(Collectors.joining(" "));
      throw new SpecException(module + ": " + Places.inUserTerms(cause));
    }
  }

  /** TLC names a bad initial state only in the text of its message. */
  private static void sayFirstBadInitialState(FastTool tool) {
    tlc2.tool.StateVec initial = tool.getInitStates();
    for (int i = 0; i < initial.size(); i++) {
      tlc2.tool.TLCState state = initial.elementAt(i);
      if (Stream.concat(Arrays.stream(tool.getInvariants()), Arrays.stream(tool.getImpliedInits()))
          .anyMatch(check -> !tool.isValid(check, state))) {
        say("state " + Values.stateText(TlcValues.toJava(state)));
        return;
      }
    }
  }

  @Override
  public synchronized void record(int code, Object... details) {
    if (code == EC.TLC_SUCCESS) {
      succeeded = true;
    } else if (code == EC.TLC_FINISHED) {
      whenFinished.run();
    } else if (VIOLATIONS.contains(code)) {
      refuted = true;
    } else if (code == EC.TLC_STATE_PRINT1 || code == EC.TLC_STATE_PRINT2) {
      printedStates++;
      say("state " + Values.stateText(TlcValues.toJava(((TLCStateInfo) details[0]).state)));
    } else if (code == EC.TLC_STATE_PRINT3) {
      // TLC also calls it stuttering if the last state of a loop is its first.
      say("loop " + ((Integer) details[1] - 2));
    } else if (code == EC.TLC_BACK_TO_STATE) {
      say("loop " + (Integer.parseInt((String) details[0]) - 1));
    }
  }

  /** Says nothing, and returns false, once the last count is out. */
  private synchronized boolean sayCount(long states) {
    if (!counted) {
      say("states " + states);
    }
    return !counted;
  }

  private synchronized void sayLastCount(long states) {
    sayCount(states);
    counted = true;
  }

  private void tick(LongSupplier states) {
    while (sayCount(states.getAsLong())) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
    }
  }

  /** The parent holds our standard input open for as long as it lives. */
  private static void listen(BlockingQueue<TlcOrder> orders) {
    try (BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      TlcOrder last = null;
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        last = TlcOrder.read(line);
        orders.add(last);
      }
      if (last != null) {
        new Scratch(last.scratch()).close();
      }
    } catch (IOException | RuntimeException e) {
      say("unfinished " + e.getMessage());
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void say(String line) {
    PARENT.println(TlcProcess.TAG + line.replace('\n', ' '));
  }
}
