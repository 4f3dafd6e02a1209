package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.Code;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Type;

/**
 * The working copy of one task: its frames, which share an array of slots. A long or a double takes
 * two slots, with its value in the first.
 */
public final class TaskStack {
  public static final int MAX_DEPTH = 256;

  /** A method in progress. A caller's {@code pc} stays on its call. */
  public static final class Frame {
    public final VmMethod method;
    public final Code code;

    /** The index of the first local among the slots. */
    public final int base;

    public int pc;

    /** Whether it is a constructor's, and has let the object escape. */
    public boolean leaked;

    /** Whether the current step has changed one of its locals. */
    boolean changed;

    Frame(VmMethod method, int base) {
      this.method = method;
      this.code = method.code();
      this.base = base;
    }
  }

  /** The task's index, or -1 during set-up. */
  public int task = -1;

  /** The index of its phase among the {@link Handles}. */
  public int phase;

  /** Whether it has finished, or waits in {@link Steps#idle} or {@link Steps#rest}. */
  public boolean resting;

  /** How often it has left {@link Steps#idle}, if that is limited. */
  public int rounds;

  /** What {@link CountedLoops} has to remember of a loop that it has shortened, or 0. */
  public int watch;

  public final List<Frame> frames = new ArrayList<>();
  public long[] slots;

  /** The index of the first free slot. */
  public int top;

  TaskStack() {
    this(new long[64]);
  }

  /** Takes an array to work in, whatever it holds. */
  public TaskStack(long[] slots) {
    this.slots = slots;
  }

  public Frame current() {
    return frames.get(frames.size() - 1);
  }

  /** Returns the frame below the current one, or that one if it is the only one. */
  Frame caller() {
    return frames.get(Math.max(0, frames.size() - 2));
  }

  /** Adds a frame whose locals start at {@code base}, with an empty operand stack. */
  public Frame enter(VmMethod method, int base) {
    if (frames.size() == MAX_DEPTH) {
      throw new LimitException("calls nest more than " + MAX_DEPTH + " deep, in " + method);
    }
    Frame frame = new Frame(method, base);
    int needed = base + frame.code.frameSlots + 2;
    if (needed > slots.length) {
      slots = Arrays.copyOf(slots, 2 * needed);
    }
    frames.add(frame);
    top = base + frame.code.localSlots;
    return frame;
  }

  void leave() {
    if (watch != 0) {
      CountedLoops.beforeLeaving(this);
    }
    top = frames.remove(frames.size() - 1).base;
  }

  /** Returns the innermost frame that is neither the JDK's nor a stand-in's. */
  Frame foreground() {
    for (int i = frames.size() - 1; i > 0; i--) {
      if (!frames.get(i).method.owner.is(VmClass.Trait.BACKGROUND)) {
        return frames.get(i);
      }
    }
    // A pool's thread may be in no code but the JDK's.
    return frames.stream()
        .takeWhile(any -> frames.get(0).method.owner.is(VmClass.Trait.BACKGROUND))
        .filter(frame -> frame.method.owner.name.startsWith("java/util/"))
        .findFirst()
        .orElse(frames.get(0));
  }

  /** Returns the source position of the {@link #foreground} frame. */
  public String position() {
    return foreground().method.position(foreground().pc);
  }

  void push(long value) {
    slots[top++] = value;
  }

  void push(long value, int size) {
    slots[top] = value;
    top += size;
  }

  void push(boolean value) {
    push(value ? 1 : 0);
  }

  long pop(int size) {
    top -= size;
    return slots[top];
  }

  /** Pops a call's arguments, and returns them in order. */
  long[] pop(Type[] types) {
    long[] values = new long[types.length];
    for (int i = types.length - 1; i >= 0; i--) {
      values[i] = pop(types[i].getSize());
    }
    return values;
  }

  int popInt() {
    return (int) slots[--top];
  }

  /** Returns the slot that lies {@code depth} below the topmost one. */
  int peekInt(int depth) {
    return (int) slots[top - 1 - depth];
  }
}
