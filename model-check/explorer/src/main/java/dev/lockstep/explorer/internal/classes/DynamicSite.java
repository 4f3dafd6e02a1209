package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.RefusedException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Writes a method that does what an {@code invokedynamic} of javac's would: joins objects to a
 * string, is a record's {@code equals}, {@code hashCode} or {@code toString}, or picks the case of
 * a switch on patterns.
 */
final class DynamicSite {
  static final String NAME = "call";

  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type STRING = Type.getType(String.class);
  private static final Type OBJECTS = Type.getType(Objects.class);

  private final InvokeDynamicInsnNode site;
  private final GeneratorAdapter code;

  private DynamicSite(InvokeDynamicInsnNode site, GeneratorAdapter code) {
    this.site = site;
    this.code = code;
  }

  static ClassNode build(String name, InvokeDynamicInsnNode site) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, OBJECT.getInternalName(), null);
    GeneratorAdapter code =
        new GeneratorAdapter(Opcodes.ACC_STATIC, new Method(NAME, site.desc), null, null, writer);
    new DynamicSite(site, code).write();
    code.returnValue();
    code.endMethod();
    ClassNode node = new ClassNode();
    new ClassReader(writer.toByteArray()).accept(node, 0);
    return node;
  }

  private void write() {
    String bootstrap = site.bsm.getOwner().replace('/', '.') + "." + site.bsm.getName();
    switch (bootstrap.replaceFirst("^java\\.lang\\.\\w+\\.", "")) {
      case "StringConcatFactory.makeConcatWithConstants" -> concatenation();
      case "ObjectMethods.bootstrap" -> recordMethod();
      case "SwitchBootstraps.typeSwitch", "SwitchBootstraps.enumSwitch" -> patternSwitch();
      default ->
          throw new RefusedException("invokedynamic through " + bootstrap + " is not modelled");
    }
  }

  /** Makes strings of the objects, and then joins them as the site would. */
  private void concatenation() {
    Type[] types = Type.getArgumentTypes(site.desc);
    for (int i = 0; i < types.length; i++) {
      code.loadArg(i);
      if (types[i].getSort() >= Type.ARRAY) {
        toText(OBJECT);
        types[i] = STRING;
      }
    }
    code.invokeDynamic(site.name, Type.getMethodDescriptor(STRING, types), site.bsm, site.bsmArgs);
  }

  private void toText(Type type) {
    int sort = type.getSort();
    Type taken =
        sort >= Type.ARRAY
            ? OBJECT
            : sort == Type.BYTE || sort == Type.SHORT ? Type.INT_TYPE : type;
    code.invokeStatic(STRING, new Method("valueOf", STRING, new Type[] {taken}));
  }

  private void recordMethod() {
    Type type = (Type) site.bsmArgs[0];
    List<Handle> fields = Stream.of(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
    switch (site.name) {
      case "equals" -> recordEquals(type, fields);
      case "hashCode" -> recordHash(type, fields);
      default -> recordText(type, fields);
    }
  }

  private void loadBoxed(int argument, Type type, Handle field) {
    code.loadArg(argument);
    code.getField(type, field.getName(), Type.getType(field.getDesc()));
    code.valueOf(Type.getType(field.getDesc()));
  }

  private void recordEquals(Type type, List<Handle> fields) {
    Label differs = code.newLabel();
    code.loadArg(1);
    code.instanceOf(type);
    code.ifZCmp(GeneratorAdapter.EQ, differs);
    for (Handle field : fields) {
      loadBoxed(0, type, field);
      loadBoxed(1, type, field);
      code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
      code.ifZCmp(GeneratorAdapter.EQ, differs);
    }
    code.push(true);
    code.returnValue();
    code.mark(differs);
    code.push(false);
  }

  private void recordHash(Type type, List<Handle> fields) {
    code.push(0);
    for (Handle field : fields) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      loadBoxed(0, type, field);
      code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }

  private void recordText(Type type, List<Handle> fields) {
    Method concat = Method.getMethod("String concat(String)");
    code.push(type.getClassName().replaceFirst(".*[.$]\\d*", "") + "[");
    for (int i = 0; i < fields.size(); i++) {
      code.push((i == 0 ? "" : ", ") + fields.get(i).getName() + "=");
      code.invokeVirtual(STRING, concat);
      loadBoxed(0, type, fields.get(i));
      toText(OBJECT);
      code.invokeVirtual(STRING, concat);
    }
    code.push("]");
    code.invokeVirtual(STRING, concat);
  }

  /** Returns the first case, from the given one on, that fits; or -1 for null. */
  private void patternSwitch() {
    Label present = code.newLabel();
    code.loadArg(0);
    code.ifNonNull(present);
    code.push(-1);
    code.returnValue();
    code.mark(present);
    for (int i = 0; i < site.bsmArgs.length; i++) {
      Label next = code.newLabel();
      code.loadArg(1);
      code.push(i);
      code.ifICmp(GeneratorAdapter.GT, next);
      fits(site.bsmArgs[i]);
      code.ifZCmp(GeneratorAdapter.EQ, next);
      code.push(i);
      code.returnValue();
      code.mark(next);
    }
    code.push(site.bsmArgs.length);
  }

  private void fits(Object label) {
    code.loadArg(0);
    if (label instanceof Type type) {
      code.instanceOf(type);
      return;
    }
    if (!(label instanceof String text)) {
      throw new RefusedException("the label " + label + " of a switch on patterns is not modelled");
    }
    if (site.bsm.getName().equals("enumSwitch")) {
      code.invokeVirtual(Type.getType(Enum.class), Method.getMethod("String name()"));
    }
    code.push(text);
    code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
  }
}
