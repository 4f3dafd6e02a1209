package dev.lockstep.tla.internal;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.util.List;

/** Loads its own copy of TLC, whose static state allows one spec for each copy. */
final class IsolatingLoader extends ClassLoader {
  private static final String BRIDGE = "dev.lockstep.tla.internal.tlc.";
  private static final List<String> ISOLATED =
      List.of(BRIDGE, "tlc2.", "tla2sany.", "pcal.", "util.");

  private IsolatingLoader() {
    super("tlc", IsolatingLoader.class.getClassLoader());
  }

  /** Makes an object of a class in the package {@code tlc}, whose constructor takes the model. */
  static <T> T create(String name, Class<T> type, Model model) {
    try {
      return new IsolatingLoader()
          .loadClass(BRIDGE + name)
          .asSubclass(type)
          .getConstructor(Model.class)
          .newInstance(model);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IllegalStateException("cannot start TLC", e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load TLC", e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (ISOLATED.stream().noneMatch(name::startsWith)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
