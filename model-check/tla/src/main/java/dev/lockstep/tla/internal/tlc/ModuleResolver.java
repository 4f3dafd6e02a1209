package dev.lockstep.tla.internal.tlc;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import util.FilenameToStream;

/** Finds modules beside the root module or among the standard ones, and writes only to scratch. */
final class ModuleResolver implements FilenameToStream {
  private final Path folder;
  private final Path scratch;

  ModuleResolver(Path rootModule, Path scratch) {
    this.folder = rootModule.toAbsolutePath().resolveSibling("");
    this.scratch = scratch;
  }

  @Override
  public File resolve(String name, boolean isModule) {
    String file = isModule && !name.endsWith(".tla") ? name + ".tla" : name;
    if (!file.endsWith(".tla")) {
      // The configuration lies there. Class files, which would replace a module's definitions,
      // don't.
      return scratch.resolve(file).toFile();
    }
    Path own = folder.resolve(file);
    if (Files.exists(own)) {
      return new TLAFile(own.toString(), false, this);
    }
    Path standard = scratch.resolve(file);
    try (InputStream in =
        ModuleResolver.class.getResourceAsStream("/tla2sany/StandardModules/" + file)) {
      if (in != null && !Files.exists(standard)) {
        Files.copy(in, standard);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new TLAFile(standard.toString(), true, this);
  }

  @Override
  public String getFullPath() {
    return folder.toString();
  }

  @Override
  public boolean isStandardModule(String name) {
    return !Files.exists(folder.resolve(name + ".tla"));
  }
}
