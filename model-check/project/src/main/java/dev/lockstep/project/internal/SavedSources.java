package dev.lockstep.project.internal;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.SavedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Gives the compiler the sources that it finds for itself decoded as {@link SavedText} does. */
final class SavedSources extends ForwardingJavaFileManager<StandardJavaFileManager> {
  private static final class Decoded extends ForwardingJavaFileObject<JavaFileObject> {
    private final Path file;

    Decoded(JavaFileObject found, Path file) {
      super(found);
      this.file = file;
    }

    @Override
    public CharSequence getCharContent(boolean lenient) {
      try {
        return SavedText.read(file);
      } catch (SpecException e) {
        throw new BadInputException(String.valueOf(e.getMessage()));
      }
    }

    JavaFileObject found() {
      return fileObject;
    }
  }

  SavedSources(StandardJavaFileManager files) {
    super(files);
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    Iterable<JavaFileObject> all = super.list(location, packageName, kinds, recurse);
    if (location != StandardLocation.SOURCE_PATH) {
      return all;
    }
    List<JavaFileObject> decoded = new ArrayList<>();
    all.forEach(found -> decoded.add(new Decoded(found, fileManager.asPath(found))));
    return decoded;
  }

  /** The sources are compiled for the class path, where a module's declaration has no meaning. */
  @Override
  public @Nullable JavaFileObject getJavaFileForInput(
      Location location, String className, JavaFileObject.Kind kind) throws IOException {
    return location == StandardLocation.SOURCE_PATH && className.equals("module-info")
        ? null
        : super.getJavaFileForInput(location, className, kind);
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return super.inferBinaryName(
        location, file instanceof Decoded decoded ? decoded.found() : file);
  }
}
