package dev.lockstep.explorer.internal.classes;

import java.util.LinkedHashMap;
import java.util.Map;

/** Lists the code of a class that no exploration has run. */
public final class Coverage {
  /**
   * Something that has to be run for a class to be covered.
   *
   * @param method as in {@code Lock.unlock}
   * @param position as in {@code Lock.java:12}
   * @param what "line", "jump" or "fall-through"
   * @param id tells apart the points of one line
   */
  public record Point(String method, String position, String what, String id) {}

  private Coverage() {}

  /** Returns each point of the class, in the order of its code, with whether it was run. */
  public static Map<Point, Boolean> of(VmClass type) {
    Map<Point, Boolean> points = new LinkedHashMap<>();
    for (VmMethod method : type.declaredMethods()) {
      if (method.hasCode() && !isUnusedConstructor(method)) {
        add(method, points);
      }
    }
    return points;
  }

  /** The empty private constructor that only keeps a class from being instantiated. */
  private static boolean isUnusedConstructor(VmMethod method) {
    return method.isPrivate()
        && method.signature.equals("<init>()V")
        && method.code().instructions.length == 3;
  }

  private static void add(VmMethod method, Map<Point, Boolean> points) {
    Instruction[] instructions = method.code().instructions;
    for (int pc = 0; pc < instructions.length; pc++) {
      String position = method.position(pc);
      int covered = instructions[pc].covered;
      Point line = new Point(method.toString(), position, "line", method.signature);
      points.merge(line, (covered & Instruction.REACHED) != 0, Boolean::logicalAnd);
      if (instructions[pc].isConditionalJump()) {
        String id = method.signature + pc;
        points.put(
            new Point(method.toString(), position, "jump", id),
            (covered & Instruction.JUMPED) != 0);
        points.put(
            new Point(method.toString(), position, "fall-through", id),
            (covered & Instruction.FELL_THROUGH) != 0);
      }
    }
  }
}
