package dev.lockstep.explorer;

import static org.objectweb.asm.Opcodes.*;

import java.util.Arrays;
import java.util.Random;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a random, well-typed method that uses every instruction on numbers, locals and the operand
 * stack, with jumps and switch points between them. It takes the place of {@link Target#compute}.
 */
final class RandomCode {
  /** Runs the generated method under the explorer. */
  static final class Caller implements Workload {
    long result;

    @Override
    public void run(int task) {
      result = Target.compute(Inputs.first, Inputs.second);
    }
  }

  /** What {@link Caller} is compiled against. */
  static final class Target {
    private Target() {}

    static long compute(long first, long second) {
      return first ^ second;
    }
  }

  static final String NAME = Type.getInternalName(Target.class);

  private static final int ACCUMULATOR = 4;
  private static final long[] EDGES = {
    0,
    1,
    -1,
    2,
    31,
    32,
    63,
    64,
    255,
    -129,
    65_536,
    Integer.MIN_VALUE,
    Integer.MAX_VALUE,
    Long.MIN_VALUE,
    Long.MAX_VALUE
  };
  private static final double[] REAL_EDGES = {
    0.0,
    -0.0,
    1,
    2,
    0.1,
    -2.5,
    1e30,
    -1e300,
    Double.MIN_VALUE,
    Float.MIN_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY
  };

  private final Random random;
  private final MethodVisitor code;

  private RandomCode(long seed, MethodVisitor code) {
    this.random = new Random(seed);
    this.code = code;
  }

  static byte[] generate(long seed) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(V17, ACC_PUBLIC, NAME, null, "java/lang/Object", null);
    writer.visitField(ACC_STATIC | ACC_VOLATILE, "switchPoint", "I", null, null);
    new RandomCode(
            seed, writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "compute", "(JJ)J", null, null))
        .body();
    return writer.toByteArray();
  }

  private void body() {
    code.visitInsn(LCONST_0);
    code.visitVarInsn(LSTORE, ACCUMULATOR);
    for (int type = 0; type < 4; type++) {
      code.visitVarInsn(LLOAD, 2 * (type % 2));
      convert(1, type);
      code.visitVarInsn(ISTORE + type, local(type));
    }
    for (int i = 0; i < 12; i++) {
      statement();
    }
    code.visitVarInsn(LLOAD, ACCUMULATOR);
    code.visitInsn(LRETURN);
    code.visitMaxs(0, 0);
  }

  private static int local(int type) {
    return 6 + 2 * type;
  }

  /** Evaluates something and mixes it into the accumulator, unless it divides by zero. */
  private void statement() {
    Label start = new Label();
    Label handler = new Label();
    Label end = new Label();
    code.visitTryCatchBlock(start, handler, handler, "java/lang/ArithmeticException");
    code.visitLabel(start);
    if (random.nextInt(3) == 0) {
      shuffle();
    } else {
      int type = random.nextInt(4);
      expression(type, 4);
      accumulate(type);
    }
    code.visitJumpInsn(GOTO, end);
    code.visitLabel(handler);
    code.visitInsn(POP);
    code.visitVarInsn(ILOAD, local(0));
    accumulate(0);
    code.visitLabel(end);
  }

  private void accumulate(int type) {
    // These two give every NaN the same bits.
    if (type == 2) {
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Float", "floatToIntBits", "(F)I", false);
    } else if (type == 3) {
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "doubleToLongBits", "(D)J", false);
    }
    convert(type % 2, 1);
    code.visitVarInsn(LLOAD, ACCUMULATOR);
    code.visitLdcInsn(1_000_003L);
    code.visitInsn(LMUL);
    code.visitInsn(LADD);
    code.visitVarInsn(LSTORE, ACCUMULATOR);
  }

  /** Each form of each stack instruction: the slot sizes before it, and the operands after it. */
  private void shuffle() {
    String[] forms = {
      "87 1 ",
      "88 11 ",
      "88 2 ",
      "89 1 00",
      "90 11 101",
      "91 111 2012",
      "91 21 101",
      "92 11 0101",
      "92 2 00",
      "93 111 12012",
      "93 12 101",
      "94 1111 230123",
      "94 112 2012",
      "94 211 12012",
      "94 22 101",
      "95 11 10"
    };
    String[] form = forms[random.nextInt(forms.length)].split(" ", -1);
    int[] types = form[1].chars().map(size -> size - '1' + 2 * random.nextInt(2)).toArray();
    Arrays.stream(types).forEach(type -> expression(type, 1));
    code.visitInsn(Integer.parseInt(form[0]));
    switchPoint();
    new StringBuilder(form[2])
        .reverse()
        .chars()
        .forEach(operand -> accumulate(types[operand - '0']));
  }

  private void switchPoint() {
    code.visitFieldInsn(GETSTATIC, NAME, "switchPoint", "I");
    code.visitInsn(POP);
  }

  private void expression(int type, int depth) {
    switch (depth == 0 ? random.nextInt(2) : random.nextInt(11)) {
      case 0 -> constant(type);
      case 1 -> code.visitVarInsn(ILOAD + type, local(type));
      case 2, 3 -> operation(IADD + 4 * random.nextInt(5) + type, depth, type, type);
      case 4 -> operation(INEG + type, depth, type);
      case 5 -> {
        int from = random.nextInt(4);
        expression(from, depth - 1);
        convert(from, type);
      }
      case 6 -> {
        int integral = type % 2;
        int opcode = ISHL + 2 * random.nextInt(6) + integral;
        operation(opcode, depth, integral, opcode <= LUSHR ? 0 : integral);
        convert(integral, type);
      }
      case 7 -> {
        int opcode = I2B + random.nextInt(DCMPG - I2B + 1);
        int operand = opcode < LCMP ? 0 : (opcode - LCMP + 3) / 2;
        operation(opcode, depth, opcode < LCMP ? new int[] {0} : new int[] {operand, operand});
        convert(0, type);
      }
      case 8 -> {
        operation(type % 2 == 0 ? DUP : DUP2, depth, type);
        code.visitVarInsn(ISTORE + type, local(type));
        code.visitIincInsn(local(0), random.nextInt(600) - 300);
      }
      default -> branch(type, depth);
    }
  }

  private void operation(int opcode, int depth, int... operands) {
    Arrays.stream(operands).forEach(operand -> expression(operand, depth - 1));
    if (random.nextBoolean()) {
      switchPoint();
    }
    code.visitInsn(opcode);
  }

  private void branch(int type, int depth) {
    Label[] targets = {new Label(), new Label(), new Label()};
    Label end = new Label();
    int opcode = IFEQ + random.nextInt(14);
    expression(0, depth - 1);
    if (opcode <= IF_ICMPLE) {
      if (opcode >= IF_ICMPEQ) {
        expression(0, depth - 1);
      }
      code.visitJumpInsn(opcode, targets[1 + random.nextInt(2)]);
    } else if (random.nextBoolean()) {
      code.visitTableSwitchInsn(-1, 0, targets[0], targets[1], targets[2]);
    } else {
      code.visitLookupSwitchInsn(
          targets[0], new int[] {Integer.MIN_VALUE, 1}, new Label[] {targets[1], targets[2]});
    }
    for (Label target : targets) {
      code.visitLabel(target);
      expression(type, depth - 1);
      code.visitJumpInsn(GOTO, end);
    }
    code.visitLabel(end);
  }

  private void constant(int type) {
    long number = random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : random.nextLong();
    double real =
        random.nextBoolean()
            ? REAL_EDGES[random.nextInt(REAL_EDGES.length)]
            : random.nextGaussian() * 1e6;
    int[] first = {ICONST_M1, LCONST_0, FCONST_0, DCONST_0, BIPUSH};
    if (random.nextInt(3) == 0) {
      code.visitInsn(first[type] + random.nextInt(first[type + 1] - first[type]));
    } else if (type == 0 && random.nextBoolean()) {
      boolean small = random.nextBoolean();
      code.visitIntInsn(small ? BIPUSH : SIPUSH, small ? (byte) number : (short) number);
    } else {
      code.visitLdcInsn(new Object[] {(int) number, number, (float) real, real}[type]);
    }
  }

  private void convert(int from, int to) {
    if (from != to) {
      code.visitInsn(I2L + 3 * from + (to > from ? to - 1 : to));
    }
  }

  static long runOnJvm(byte[] bytes, long first, long second) throws ReflectiveOperationException {
    class Loader extends ClassLoader {
      Class<?> define() {
        return defineClass(null, bytes, 0, bytes.length);
      }
    }
    return (long)
        new Loader()
            .define()
            .getMethod("compute", long.class, long.class)
            .invoke(null, first, second);
  }
}
