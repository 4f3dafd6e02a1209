package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.jdk.MainThread;
import dev.lockstep.explorer.internal.jdk.ThreadLife;
import java.util.List;
import org.objectweb.asm.Type;

/**
 * A line of a trace, before objects have been given names.
 *
 * @param source the position in the code being checked; empty for a change of phase
 * @param method the method at that position
 * @param verb what happened, as in "read acquire" or "park"
 * @param cell the cell that was accessed, or 0
 * @param values for an access: the value read or written, or the values before and after
 * @param plain whether it is a plain access
 * @param calls the calls that were in progress
 */
public record Note(
    String source,
    String method,
    String verb,
    int cell,
    List<Long> values,
    boolean plain,
    CallChain calls) {
  private static final String THREADS =
      Type.getInternalName(ThreadLife.class) + "|" + Type.getInternalName(MainThread.class);

  /** For something that happens at no place in the code. */
  Note(String source, String method, String verb, int cell, List<Long> values, boolean plain) {
    this(source, method, verb, cell, values, plain, CallChain.NONE);
  }

  static Note at(TaskStack stack, String verb, int cell, List<Long> values, boolean plain) {
    // Before and after a thread's own code, there is no line to show.
    if (stack.foreground().method.owner.name.matches(THREADS)) {
      return new Note("", "", verb, cell, values, plain);
    }
    return new Note(
        stack.position(),
        stack.foreground().method.name,
        verb,
        cell,
        values,
        plain,
        CallChain.of(stack));
  }

  /** Whether it is an access that may have left another value than it found. */
  boolean changes() {
    return values.size() == 2 ? !values.get(0).equals(values.get(1)) : verb.startsWith("write");
  }
}
