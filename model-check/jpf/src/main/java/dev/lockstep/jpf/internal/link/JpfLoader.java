package dev.lockstep.jpf.internal.link;

import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Loads JPF's jars, and the classes that are generated against it. */
final class JpfLoader extends URLClassLoader {
  static final String JPF = "gov.nasa.jpf.";
  static final String GENERATED = "dev/lockstep/jpf/generated/";

  JpfLoader(List<Path> jars) throws MalformedURLException {
    super("jpf", new URL[0], ClassLoader.getPlatformClassLoader());
    for (Path jar : jars) {
      addURL(jar.toUri().toURL());
    }
  }

  /**
   * Nothing else of the application's is visible: JPF would run the initialisers of what it finds.
   */
  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    return name.equals(Api.class.getName()) ? Api.class : super.findClass(name);
  }

  Class<?> jpfClass(String name) throws ClassNotFoundException {
    return loadClass(JPF + name);
  }

  Class<?> define(String name, ClassWriter writer) {
    byte[] bytes = writer.toByteArray();
    return defineClass(name.replace('/', '.'), bytes, 0, bytes.length);
  }

  /** Begins a class whose constructor passes on these arguments, and takes none itself. */
  static ClassWriter begin(
      String name, Class<?> parent, @Nullable Class<?> implemented, String... arguments) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String parentName = Type.getInternalName(parent);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC,
        name,
        null,
        parentName,
        implemented == null ? null : new String[] {Type.getInternalName(implemented)});
    GeneratorAdapter body = method(writer, "<init>", "()V");
    body.loadThis();
    Stream.of(arguments).forEach(body::push);
    body.visitMethodInsn(
        Opcodes.INVOKESPECIAL,
        parentName,
        "<init>",
        "(" + "Ljava/lang/String;".repeat(arguments.length) + ")V",
        false);
    body.returnValue();
    body.endMethod();
    return writer;
  }

  static GeneratorAdapter override(ClassWriter writer, Method method) {
    return method(writer, method.getName(), Type.getMethodDescriptor(method));
  }

  private static GeneratorAdapter method(ClassWriter writer, String name, String descriptor) {
    return new GeneratorAdapter(
        writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null),
        Opcodes.ACC_PUBLIC,
        name,
        descriptor);
  }
}
