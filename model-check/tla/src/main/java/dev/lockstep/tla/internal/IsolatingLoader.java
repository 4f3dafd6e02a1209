package dev.lockstep.tla.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * Loads its own, {@linkplain Mends mended} copy of TLC, whose static state allows one spec at a
 * time.
 */
final class IsolatingLoader extends ClassLoader {
  static final String BRIDGE = "dev.lockstep.tla.internal.tlc.";
  private static final List<String> ISOLATED =
      List.of(BRIDGE, "tlc2.", "tla2sany.", "pcal.", "util.", "model.");

  /** Copies whose spec is no longer needed. The JVM has compiled their code already. */
  private static final BlockingQueue<IsolatingLoader> SPARE = new ArrayBlockingQueue<>(8);

  private IsolatingLoader() {
    super("tlc", IsolatingLoader.class.getClassLoader());
  }

  /** Starts a process of TLC's. Takes a class in the package {@code tlc}, and its arguments. */
  public static void main(String[] args) throws ReflectiveOperationException {
    IsolatingLoader loader = new IsolatingLoader();
    // RMI finds the classes of what it receives there.
    Thread.currentThread().setContextClassLoader(loader);
    loader
        .loadClass(BRIDGE + args[0])
        .getMethod("main", String[].class)
        .invoke(null, (Object) Arrays.copyOfRange(args, 1, args.length));
  }

  /** Makes an object of a class in the package {@code tlc}, whose constructor takes the model. */
  static <T> T create(String name, Class<T> type, Model model) {
    return DeepStack.call(() -> construct(name, type, model));
  }

  /** Lets a later {@link #create} use the copy of TLC that this object of its making is in. */
  static void recycle(Object made) {
    boolean unused = SPARE.offer((IsolatingLoader) made.getClass().getClassLoader());
  }

  private static <T> T construct(String name, Class<T> type, Model model) {
    try {
      return Objects.requireNonNullElseGet(SPARE.poll(), IsolatingLoader::new)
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
    try {
      byte[] bytes = Mends.classFile(name);
      return defineClass(name, bytes, 0, bytes.length);
    } catch (UncheckedIOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** Returns a class file as it is in its jar. */
  static byte[] classFile(String name) {
    try (InputStream in =
        IsolatingLoader.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new FileNotFoundException(name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
