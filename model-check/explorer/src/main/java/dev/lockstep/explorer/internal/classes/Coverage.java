package dev.lockstep.explorer.internal.classes;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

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
  public record Point(String method, String position, String what, String id) {
    public static Point of(VmMethod method, int pc, String what) {
      return new Point(method.toString(), method.position(pc), what, method.signature + pc);
    }
  }

  /** What follows a constant that is a result. A comparison with it says nothing. */
  private static final Set<Integer> YIELDS_VALUE =
      Set.of(Opcodes.ARETURN, Opcodes.ASTORE, Opcodes.PUTFIELD, Opcodes.GOTO);

  private Coverage() {}

  /** Returns each point of the class, in the order of its code, with whether it was run. */
  public static Map<Point, Boolean> of(VmClass type) {
    Map<Point, Boolean> points = new LinkedHashMap<>();
    methodsOf(type).forEach(method -> add(method, points));
    return points;
  }

  /** Returns the points with which the class's exception handlers begin, before any branch. */
  public static Stream<Point> ofHandlers(VmClass type) {
    return methodsOf(type)
        .flatMap(
            method ->
                FailurePaths.ofHandlers(method).stream()
                    .mapToObj(pc -> Point.of(method, pc, "line")));
  }

  /** Returns the methods that have code to be run. */
  public static Stream<VmMethod> methodsOf(VmClass type) {
    return type.declaredMethods().stream()
        .filter(method -> method.hasCode() && !isUnusedConstructor(method));
  }

  /**
   * Returns the static fields, as in {@code pkg/Type.NAME}, whose value the class has returned or
   * stored.
   */
  public static Set<String> constantsUsed(VmClass type) {
    Set<String> used = new HashSet<>();
    for (VmMethod method : type.declaredMethods()) {
      Instruction[] code = method.hasCode() ? method.code().instructions : new Instruction[0];
      for (int pc = 0; pc + 1 < code.length; pc++) {
        if (code[pc].opcode == Opcodes.GETSTATIC
            && code[pc].node instanceof FieldInsnNode field
            && (code[pc].covered & Instruction.REACHED) != 0
            && YIELDS_VALUE.contains(code[pc + 1].opcode)) {
          used.add(field.owner + "." + field.name);
        }
      }
    }
    return used;
  }

  /** The empty private constructor that only keeps a class from being instantiated. */
  private static boolean isUnusedConstructor(VmMethod method) {
    return method.isPrivate()
        && method.signature.equals("<init>()V")
        && method.code().instructions.length == 3;
  }

  private static void add(VmMethod method, Map<Point, Boolean> points) {
    Instruction[] instructions = method.code().instructions;
    BitSet optional = FailurePaths.ofLookUps(method);
    optional.or(FailurePaths.ofAssertionFlag(method));
    optional.or(FailurePaths.ofAsserts(method));
    for (int pc = 0; pc < instructions.length; pc++) {
      int covered = instructions[pc].covered;
      if (optional.get(pc)) {
        if ((covered & Instruction.REACHED) != 0) {
          points.put(Point.of(method, pc, "line"), true);
        }
        continue;
      }

      points.put(Point.of(method, pc, "line"), (covered & Instruction.REACHED) != 0);
      if (instructions[pc].isConditionalJump()) {
        points.put(Point.of(method, pc, "jump"), (covered & Instruction.JUMPED) != 0);
        points.put(Point.of(method, pc, "fall-through"), (covered & Instruction.FELL_THROUGH) != 0);
      }
    }
  }
}
