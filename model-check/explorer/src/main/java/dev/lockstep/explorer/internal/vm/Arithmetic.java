package dev.lockstep.explorer.internal.vm;

import static org.objectweb.asm.Opcodes.*;

/** The instructions that touch nothing but the operand stack: {@code POP} to {@code DCMPG}. */
final class Arithmetic {
  private Arithmetic() {}

  static void execute(int opcode, TaskStack stack) {
    if (opcode <= SWAP) {
      shuffle(opcode, stack);
    } else if (opcode <= DREM) {
      binary(opcode, stack);
    } else if (opcode <= DNEG) {
      negate(opcode, stack);
    } else if (opcode <= LXOR) {
      bitwise(opcode, stack);
    } else if (opcode <= I2S) {
      convert(opcode, stack);
    } else {
      compare(opcode, stack);
    }
  }

  private static void shuffle(int opcode, TaskStack stack) {
    switch (opcode) {
      case POP -> stack.top--;
      case POP2 -> stack.top -= 2;
      case DUP, DUP_X1, DUP_X2 -> duplicate(stack, 1, opcode - DUP);
      case DUP2, DUP2_X1, DUP2_X2 -> duplicate(stack, 2, opcode - DUP2);
      default -> {
        duplicate(stack, 1, 1);
        stack.top--;
      }
    }
  }

  /** Copies the top {@code count} slots to below the {@code skipped} slots under them. */
  private static void duplicate(TaskStack stack, int count, int skipped) {
    int bottom = stack.top - count - skipped;
    System.arraycopy(stack.slots, bottom, stack.slots, bottom + count, count + skipped);
    System.arraycopy(stack.slots, stack.top, stack.slots, bottom, count);
    stack.top += count;
  }

  /** Each operation has four opcodes in a row: int, long, float, double. */
  private static void binary(int opcode, TaskStack stack) {
    int type = (opcode - IADD) % 4;
    int operation = opcode - type;
    int size = 1 + type % 2;
    long right = stack.pop(size);
    long left = stack.pop(size);
    long result =
        switch (type) {
          case 0 -> (int) integral(operation, left, right);
          case 1 -> integral(operation, left, right);
          // Rounding the exact double result gives the float result, for these five operations.
          case 2 -> bits((float) floating(operation, asFloat(left), asFloat(right)));
          default -> bits(floating(operation, asDouble(left), asDouble(right)));
        };
    stack.push(result, size);
  }

  private static long integral(int operation, long left, long right) {
    if (right == 0 && (operation == IDIV || operation == IREM)) {
      throw new Thrown(ArithmeticException.class);
    }
    return switch (operation) {
      case IADD -> left + right;
      case ISUB -> left - right;
      case IMUL -> left * right;
      case IDIV -> left / right;
      default -> left % right;
    };
  }

  private static double floating(int operation, double left, double right) {
    return switch (operation) {
      case IADD -> left + right;
      case ISUB -> left - right;
      case IMUL -> left * right;
      case IDIV -> left / right;
      default -> left % right;
    };
  }

  private static void negate(int opcode, TaskStack stack) {
    switch (opcode) {
      case INEG -> stack.push(-stack.popInt());
      case LNEG -> stack.push(-stack.pop(2), 2);
      case FNEG -> stack.push(bits(-popFloat(stack)));
      default -> stack.push(bits(-popDouble(stack)), 2);
    }
  }

  /** Each operation has two opcodes in a row: int, long. */
  private static void bitwise(int opcode, TaskStack stack) {
    int size = 1 + (opcode - ISHL) % 2;
    long right = stack.pop(opcode <= LUSHR ? 1 : size);
    long left = stack.pop(size);
    long result =
        switch (opcode) {
          case ISHL -> (long) ((int) left << (int) right);
          case ISHR -> (long) ((int) left >> (int) right);
          case IUSHR -> (long) ((int) left >>> (int) right);
          case LSHL -> left << right;
          case LSHR -> left >> right;
          case LUSHR -> left >>> right;
          case IAND, LAND -> left & right;
          case IOR, LOR -> left | right;
          default -> left ^ right;
        };
    stack.push(result, size);
  }

  private static void convert(int opcode, TaskStack stack) {
    switch (opcode) {
      case I2L -> stack.push(stack.popInt(), 2);
      case I2F -> stack.push(bits((float) stack.popInt()));
      case I2D -> stack.push(bits((double) stack.popInt()), 2);
      case L2I -> stack.push(stack.pop(2) << 32 >> 32);
      case L2F -> stack.push(bits((float) stack.pop(2)));
      case L2D -> stack.push(bits((double) stack.pop(2)), 2);
      case F2I -> stack.push((int) popFloat(stack));
      case F2L -> stack.push((long) popFloat(stack), 2);
      case F2D -> stack.push(bits((double) popFloat(stack)), 2);
      case D2I -> stack.push((int) popDouble(stack));
      case D2L -> stack.push((long) popDouble(stack), 2);
      case D2F -> stack.push(bits((float) popDouble(stack)));
      case I2B -> stack.push((byte) stack.popInt());
      case I2C -> stack.push((char) stack.popInt());
      default -> stack.push((short) stack.popInt());
    }
  }

  private static void compare(int opcode, TaskStack stack) {
    if (opcode == LCMP) {
      long right = stack.pop(2);
      stack.push(Integer.signum(Long.compare(stack.pop(2), right)));
      return;
    }
    boolean floats = opcode <= FCMPG;
    double right = floats ? popFloat(stack) : popDouble(stack);
    double left = floats ? popFloat(stack) : popDouble(stack);
    int unordered = opcode == FCMPG || opcode == DCMPG ? 1 : -1;
    stack.push(left < right ? -1 : left > right ? 1 : left == right ? 0 : unordered);
  }

  /** Pops the operands of a conditional jump, and returns whether it jumps. */
  static boolean jumps(int opcode, TaskStack stack) {
    boolean twoOperands = opcode >= IF_ICMPEQ && opcode <= IF_ACMPNE;
    int right = twoOperands ? stack.popInt() : 0;
    int left = stack.popInt();
    return switch (opcode) {
      case IFEQ, IF_ICMPEQ, IF_ACMPEQ, IFNULL -> left == right;
      case IFNE, IF_ICMPNE, IF_ACMPNE, IFNONNULL -> left != right;
      case IFLT, IF_ICMPLT -> left < right;
      case IFGE, IF_ICMPGE -> left >= right;
      case IFGT, IF_ICMPGT -> left > right;
      default -> left <= right;
    };
  }

  static long bits(float value) {
    return Float.floatToRawIntBits(value);
  }

  static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  static float asFloat(long bits) {
    return Float.intBitsToFloat((int) bits);
  }

  static double asDouble(long bits) {
    return Double.longBitsToDouble(bits);
  }

  private static float popFloat(TaskStack stack) {
    return asFloat(stack.popInt());
  }

  private static double popDouble(TaskStack stack) {
    return asDouble(stack.pop(2));
  }
}
