package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.LimitException;

/** The monitors of {@code synchronized}, which live in the objects' headers. */
final class Monitors {
  private static final int MAX_ENTRIES = 1 << 15;

  private Monitors() {}

  static void enter(Context context, int object) {
    long header = context.heap.header(context.nonNull(object));
    int task = context.stack.task;
    int entries = Header.entries(header);
    if (entries > 0 && Header.holder(header) != task) {
      throw new StepEnd(true);
    }
    if (entries == MAX_ENTRIES) {
      throw new LimitException("a monitor is entered more than " + MAX_ENTRIES + " times");
    }
    change(context, object, Header.withMonitor(header, task, entries + 1), Event.Kind.LOCK);
  }

  static void exit(Context context, int object) {
    long header = context.heap.header(context.nonNull(object));
    int task = context.stack.task;
    if (Header.holder(header) != task) {
      throw new Thrown(IllegalMonitorStateException.class);
    }
    change(
        context,
        object,
        Header.withMonitor(header, task, Header.entries(header) - 1),
        Event.Kind.UNLOCK);
  }

  static boolean isHeld(Context context, int object) {
    return Header.holder(context.heap.header(context.nonNull(object))) == context.stack.task;
  }

  /**
   * Leaves a monitor that the task holds, however often it has entered it, and returns that number.
   */
  static int release(Context context, int object) {
    long header = context.heap.header(object);
    change(context, object, Header.withMonitor(header, context.stack.task, 0), Event.Kind.UNLOCK);
    return Header.entries(header);
  }

  static void reenter(Context context, int object, int entries) {
    enter(context, object);
    context.heap.write(
        object, Header.withMonitor(context.heap.header(object), context.stack.task, entries));
  }

  private static void change(Context context, int object, long header, Event.Kind kind) {
    context.use(object, object, Mode.VOLATILE);
    context.heap.write(object, header);
    context.log.add(new Event(kind, Mode.VOLATILE, object, context.heap.fieldAt(object).id));
    context.noteAccess(
        kind == Event.Kind.LOCK ? "enter monitor" : "exit monitor", Mode.OPAQUE, object);
  }
}
