package dev.lockstep.agent.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * Gets at the packages of the JDK's locks and threads. They are opened to a module of one class,
 * made for this, so the program gains no access that it lacked.
 */
final class JdkAccess {
  /** The one class of that module. */
  public static final class Key implements Supplier<MethodHandles.Lookup> {
    @Override
    public MethodHandles.Lookup get() {
      return MethodHandles.lookup();
    }
  }

  private static final class KeyLoader extends ClassLoader {
    KeyLoader() {
      super(null);
    }

    Class<?> define() throws IOException {
      try (InputStream file =
          requireNonNull(JdkAccess.class.getResourceAsStream("JdkAccess$Key.class"))) {
        byte[] bytes = file.readAllBytes();
        return defineClass(null, bytes, 0, bytes.length);
      }
    }
  }

  private JdkAccess() {}

  /** Returns a lookup from which {@link MethodHandles#privateLookupIn} reaches the JDK's locks. */
  static MethodHandles.Lookup open(Instrumentation instrumentation) {
    try {
      Class<?> key = new KeyLoader().define();
      instrumentation.redefineModule(
          Lock.class.getModule(),
          Set.of(),
          Map.of(),
          Map.of(
              Lock.class.getPackageName(),
              Set.of(key.getModule()),
              "java.lang",
              Set.of(key.getModule())),
          Set.of(),
          Map.of());
      return (MethodHandles.Lookup) ((Supplier<?>) key.getConstructor().newInstance()).get();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot reach the JDK's locks", e);
    }
  }
}
