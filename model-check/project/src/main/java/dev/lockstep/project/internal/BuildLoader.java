package dev.lockstep.project.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loads a project's classes and libraries ahead of the checker's own libraries, which may be other
 * versions of the same. Lockstep's classes are the running ones, unless the project is Lockstep.
 */
final class BuildLoader extends URLClassLoader {
  private final boolean isLockstep;

  BuildLoader(List<Path> classPath, boolean isLockstep) {
    super(
        classPath.stream().map(BuildLoader::urlOf).toArray(URL[]::new),
        BuildLoader.class.getClassLoader());
    this.isLockstep = isLockstep;
  }

  private static URL urlOf(Path entry) {
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A class that a change has deleted must not come from the running Lockstep. */
  private boolean isOnlyOwn(String file) {
    return isLockstep
        && (file.startsWith("dev/lockstep/locks/") || file.startsWith("dev/lockstep/suite/"));
  }

  private boolean isOwn(String file) {
    boolean isRunning =
        file.startsWith("dev/lockstep/")
            ? getParent().getResource(file) != null
            : getPlatformClassLoader().getResource(file) != null;
    return isOnlyOwn(file) || (!isRunning && findResource(file) != null);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!isOwn(name.replace('.', '/') + ".class")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      return known != null ? known : findClass(name);
    }
  }

  @Override
  public @Nullable URL getResource(String file) {
    return isOwn(file) ? findResource(file) : super.getResource(file);
  }

  @Override
  public void close() {
    try {
      super.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
