package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.vm.Failure;
import dev.lockstep.explorer.internal.vm.StepLog;
import dev.lockstep.explorer.internal.vm.TaskStack;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step of one task in progress: where it may go on, and how it ended. */
final class Step {

  final World world;
  final int task;
  final StepLog log;
  final Frame frame;
  final Accesses accesses;

  String phase;
  boolean resting;
  boolean finished;
  boolean blocked;

  /** How many calls the task has begun, if there is a limit on that. */
  int rounds;

  /** Whether it took JPF more than one transition. */
  boolean split;

  /** The class that this step is to initialise ahead of the tasks. */
  @Nullable VmClass initialising;

  @Nullable Failure failure;
  @Nullable RuntimeException problem;

  private boolean over;
  private boolean endsAtNext;
  private boolean passedSwitchPoint;
  private boolean joinsNext;
  private int loops;
  private @Nullable Site previous;
  private @Nullable Runnable pending;
  private @Nullable Object pendingAt;

  Step(
      World world,
      int task,
      String phase,
      DynamicAddresses dynamic,
      Lifetimes lifetimes,
      StepLog log) {
    this.world = world;
    this.task = task;
    this.phase = phase;
    this.log = log;
    frame = new Frame(world, world.vm.thread(task));
    accesses = new Accesses(this, dynamic, lifetimes);
    log.begin(false);
  }

  /** Returns a step that begins before any task has done anything. */
  static Step first(World world, int task) {
    return new Step(
        world, task, Steps.IDLE, new DynamicAddresses(world), new Lifetimes(), new StepLog());
  }

  void before(Site site) {
    if (pending != null && frame.instruction.equals(pendingAt)) {
      Runnable due = pending;
      pending = null;
      due.run();
    }
    boolean loopsTooOften = previous != null && previous.branches() && followBranch(previous, site);
    previous = site;
    if (endsAtNext || loopsTooOften) {
      end();
      return;
    }
    if (frame.depth() > 2 * TaskStack.MAX_DEPTH) {
      throw new LimitException("calls nest more than " + TaskStack.MAX_DEPTH + " deep");
    }
    if (site.instruction != null) {
      site.instruction.covered |= Instruction.REACHED;
    }
    site.action().before(this);
    // A call that the listener answered has been skipped, but the step must not go on.
    if (blocked || failure != null) {
      end();
    }
  }

  /** Records the way that a branch took, and returns whether the step has looped too often. */
  private boolean followBranch(Site branch, Site target) {
    Instruction instruction = Objects.requireNonNull(branch.instruction);
    if (instruction.isConditionalJump()) {
      instruction.covered |=
          target.pc == branch.pc + 1 ? Instruction.FELL_THROUGH : Instruction.JUMPED;
    }
    return target.method != null
        && target.pc <= branch.pc
        && !isSetUp()
        && ++loops == StepLog.MAX_LOOPS;
  }

  /** Runs {@code work} once JPF has run the current instruction, unless that throws. */
  void afterInstruction(Runnable work) {
    pending = work;
    pendingAt = world.api.getNext(frame.instruction);
  }

  boolean isSetUp() {
    return task < 0;
  }

  boolean isOver() {
    return over;
  }

  /** Returns whether the step goes on through a switch point. It does if that is its first act. */
  boolean passSwitchPoint() {
    boolean passes = isSetUp() || joinsNext || !(passedSwitchPoint || log.isEventful());
    passedSwitchPoint = true;
    joinsNext = false;
    return passes;
  }

  void joinNext() {
    joinsNext = true;
    log.flag(StepLog.JOINED);
  }

  int choose(int count) {
    if (isSetUp() || count < 1) {
      throw new RefusedException(
          isSetUp() ? "set-up cannot make a free choice" : "a choice among " + count);
    }
    return log.choose(count);
  }

  void enter(String next) {
    if (!next.equals(phase)) {
      accesses.endCall();
      phase = next;
      log.flag(StepLog.PROGRESS);
    }
  }

  /** Returns the reference that stands for a class's static fields. Tasks initialise no class. */
  int staticsOf(VmClass type) {
    int statics = GuestObjects.statics(type);
    if (!isSetUp() && !world.pinned.has(statics)) {
      throw new RefusedException(
          world.uninitialised.getOrDefault(type, "a task is first to use " + type.binaryName())
              + "; use the class in the workload's constructor first");
    }
    return statics;
  }

  void end() {
    if (!over) {
      over = true;
      frame.stop();
    }
  }

  /** Skips the instruction, and ends the step before the next. */
  void endAfterwards() {
    endsAtNext = true;
    frame.skip();
  }

  void rest() {
    resting = true;
    log.flag(StepLog.PROGRESS);
    end();
  }

  void block() {
    blocked = failure == null;
  }

  void fail(Failure.Kind kind, String description) {
    if (failure == null) {
      failure = new Failure(kind, description);
    }
  }

  /** An exception must not pass through JPF, so it waits for the transition to end. */
  void abandon(RuntimeException cause) {
    problem = cause;
    end();
  }
}
