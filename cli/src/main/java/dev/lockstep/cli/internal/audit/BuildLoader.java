package dev.lockstep.cli.internal.audit;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.SpecModel;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the library and the suite from a folder, and never from Lockstep's own class path. */
final class BuildLoader extends URLClassLoader {
  /** The types through which the audit talks to the suite. */
  private static final Set<String> SHARED =
      Stream.of(Primitive.class, Profile.class, SpecModel.class)
          .map(Class::getName)
          .collect(Collectors.toSet());

  BuildLoader(Path classes) throws IOException {
    super(new URL[] {classes.toUri().toURL()}, BuildLoader.class.getClassLoader());
  }

  private static boolean isOwn(String name) {
    return (name.startsWith("dev.lockstep.locks.") || name.startsWith("dev.lockstep.suite."))
        && !SHARED.contains(name);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!isOwn(name)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      return known != null ? known : findClass(name);
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    return isOwn(name.replace('/', '.')) ? findResource(name) : super.getResource(name);
  }
}
