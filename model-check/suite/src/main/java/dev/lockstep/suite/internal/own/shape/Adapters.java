package dev.lockstep.suite.internal.own.shape;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import java.util.Optional;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes the subclass of {@link Adapted} that calls the methods of one {@link Side}. */
final class Adapters {
  static final Method CONSTRUCTOR = Method.getMethod("void <init>(Object)");

  private static final Type BASE = Type.getType(Adapted.class);
  private static final Type OBJECT = Type.getType(Object.class);

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Type lock;
  private final Side side;

  private Adapters(Type lock, Side side) {
    this.lock = lock;
    this.side = side;
  }

  static byte[] write(String name, VmClass lock, Side side) {
    Adapters adapter = new Adapters(lock.type, side);
    adapter.writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name, null, BASE.getInternalName(), null);
    adapter.writeConstructor();
    Optional.ofNullable(side.lock()).ifPresent(adapter::writeLock);
    adapter.writeUnlock();
    side.others().forEach(adapter::writeOther);
    return adapter.writer.toByteArray();
  }

  private GeneratorAdapter begin(Method method) {
    return new GeneratorAdapter(Opcodes.ACC_PUBLIC, method, null, null, writer);
  }

  private static void end(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }

  private void writeConstructor() {
    GeneratorAdapter code = begin(CONSTRUCTOR);
    code.loadThis();
    code.loadArg(0);
    code.invokeConstructor(BASE, CONSTRUCTOR);
    end(code);
  }

  private void writeLock(VmMethod method) {
    GeneratorAdapter code = begin(Method.getMethod("void lock()"));
    Type token = side.token();
    code.loadThis();
    if (token.getSort() >= Type.ARRAY) {
      code.push(0L);
    }
    loadTarget(code);
    loadTask(code, method);
    call(code, method);
    if (token.getSort() != Type.VOID) {
      if (token.getSort() < Type.ARRAY) {
        code.cast(token, Type.LONG_TYPE);
        code.push((String) null);
      }
      code.invokeVirtual(BASE, Method.getMethod("void keep(long, Object)"));
    }
    end(code);
  }

  private void writeUnlock() {
    GeneratorAdapter code = begin(Method.getMethod("void unlock()"));
    Type token = side.token();
    if (!side.unlocksToken()) {
      loadTarget(code);
    }
    if (token.getSort() == Type.VOID) {
      loadTask(code, side.unlock());
    } else if (token.getSort() >= Type.ARRAY) {
      code.loadThis();
      code.invokeVirtual(BASE, Method.getMethod("Object takeObject()"));
      code.checkCast(token);
    } else {
      code.loadThis();
      code.invokeVirtual(BASE, Method.getMethod("long takeNumber()"));
      code.cast(Type.LONG_TYPE, token);
    }
    call(code, side.unlock());
    end(code);
  }

  private void writeOther(String signature, VmMethod method) {
    int split = signature.indexOf('(');
    GeneratorAdapter code =
        begin(new Method(signature.substring(0, split), signature.substring(split)));
    loadTarget(code);
    code.loadArgs();
    loadTask(code, method);
    call(code, method);
    end(code);
  }

  private void loadTarget(GeneratorAdapter code) {
    code.loadThis();
    code.getField(BASE, "target", OBJECT);
    code.checkCast(lock);
  }

  private static void loadTask(GeneratorAdapter code, VmMethod method) {
    if (method.descriptor.startsWith("(I)")) {
      code.invokeStatic(Type.getType(Steps.class), Method.getMethod("int task()"));
    }
  }

  static void call(GeneratorAdapter code, VmMethod method) {
    Method called = new Method(method.name, method.descriptor);
    if (method.owner.is(VmClass.Trait.INTERFACE)) {
      code.invokeInterface(method.owner.type, called);
    } else {
      code.invokeVirtual(method.owner.type, called);
    }
  }
}
