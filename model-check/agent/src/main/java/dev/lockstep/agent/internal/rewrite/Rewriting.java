package dev.lockstep.agent.internal.rewrite;

import dev.lockstep.agent.internal.watch.LockTypes;
import dev.lockstep.agent.internal.watch.Scope;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Registers the two transformers, and has the classes that are loaded already go through one.
 *
 * <p>The first changes modifiers, which the JVM allows only as a class is loaded. The second
 * changes only code, and is run again whenever any agent retransforms a class.
 */
public final class Rewriting {
  /** Loaded first, since a class that is loaded by a transformer is given to none. */
  private static final List<String> EARLY =
      List.of(
          "java.util.Stack",
          "java.util.Hashtable",
          "java.util.Collections$SynchronizedMap",
          "java.util.concurrent.locks.ReentrantReadWriteLock");

  private final Scope scope;
  private final Consumer<String> failures;

  private Rewriting(Scope scope, Consumer<String> failures) {
    this.scope = scope;
    this.failures = failures;
  }

  /** {@code failures} hears of each class that could not be changed, with the reason. */
  public static void install(
      Instrumentation instrumentation,
      Scope scope,
      boolean keepsModifiers,
      Consumer<String> failures) {
    Rewriting rewriting = new Rewriting(scope, failures);
    EARLY.forEach(name -> Class.forName(Object.class.getModule(), name));
    // This also loads what the transformers use, before any class can wait for them.
    rewriting.needsHooks(Rewriting.class);
    if (!keepsModifiers) {
      Set<Class<?>> before = Collections.newSetFromMap(new WeakHashMap<>());
      Stream.of(instrumentation.getAllLoadedClasses()).forEach(before::add);
      instrumentation.addTransformer(rewriting.new Blocks(before), false);
    }
    instrumentation.addTransformer(rewriting.new Hooking(), true);
    List<Class<?>> loaded = new ArrayList<>();
    for (Class<?> each : instrumentation.getAllLoadedClasses()) {
      if (instrumentation.isModifiableClass(each) && rewriting.needsHooks(each)) {
        loaded.add(each);
      }
    }
    rewriting.retransform(instrumentation, loaded);
  }

  private boolean needsHooks(Class<?> type) {
    return LockTypes.isHooked(type.getName())
        || Annotations.CLASSES.contains(type.getName())
        || scope.watches(type);
  }

  /** One class that the JVM refuses fails a whole batch, so such a batch is halved. */
  private void retransform(Instrumentation instrumentation, List<Class<?>> types) {
    try {
      instrumentation.retransformClasses(types.toArray(Class<?>[]::new));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (types.size() == 1) {
        failures.accept(types.get(0).getName() + ": " + e);
      } else {
        retransform(instrumentation, types.subList(0, types.size() / 2));
        retransform(instrumentation, types.subList(types.size() / 2, types.size()));
      }
    }
  }

  private abstract class Pass implements ClassFileTransformer {
    /** Returns the changed class, or null. */
    abstract @Nullable ClassNode rewrite(
        @Nullable ClassLoader loader, String name, @Nullable Class<?> loaded, byte[] file);

    @Override
    public final byte @Nullable [] transform(
        @Nullable ClassLoader loader,
        @Nullable String path,
        @Nullable Class<?> loaded,
        @Nullable ProtectionDomain domain,
        byte[] file) {
      String name = path;
      try {
        name = (path == null ? new ClassReader(file).getClassName() : path).replace('/', '.');
        ClassNode changed = rewrite(loader, name, loaded, file);
        if (changed == null) {
          return null;
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        changed.accept(writer);
        return writer.toByteArray();
      } catch (RuntimeException | LinkageError | StackOverflowError e) {
        // The JVM would drop it in silence.
        failures.accept(name + ": " + e);
        return null;
      }
    }
  }

  private final class Blocks extends Pass {
    /** The classes that were loaded with their modifiers, and have to keep them. */
    private final Set<Class<?>> before;

    Blocks(Set<Class<?>> before) {
      this.before = Collections.synchronizedSet(before);
    }

    @Override
    @Nullable ClassNode rewrite(
        @Nullable ClassLoader loader, String name, @Nullable Class<?> loaded, byte[] file) {
      return !Scope.isJdk(name, loader)
              && scope.watches(name, loader)
              && (loaded == null || !before.contains(loaded))
          ? SynchronizedMethods.rewrite(new ClassReader(file))
          : null;
    }
  }

  private final class Hooking extends Pass {
    @Override
    @Nullable ClassNode rewrite(
        @Nullable ClassLoader loader, String name, @Nullable Class<?> loaded, byte[] file) {
      boolean isLock = LockTypes.isHooked(name);
      boolean isEmpty = Annotations.CLASSES.contains(name);
      if (!isLock && !isEmpty && !scope.watches(name, loader)) {
        return null;
      }
      ClassNode type = new ClassNode();
      new ClassReader(file).accept(type, ClassReader.EXPAND_FRAMES);
      if (isLock) {
        LockMethods.rewrite(type);
      } else if (isEmpty) {
        Annotations.rewrite(type);
      } else if (!Monitors.rewrite(type, Scope.isJdk(name, loader))) {
        return null;
      }
      return type;
    }
  }
}
