package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.SavedText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import util.FilenameToStream;
import util.ToolIO;

/** Finds modules where the model says or among the standard ones, and writes only to scratch. */
final class ModuleResolver implements FilenameToStream {
  private final Model model;
  private final Path scratch;

  ModuleResolver(Model model, Path scratch) {
    this.model = model;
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
    Path own = model.fileOf(file.substring(0, file.length() - ".tla".length())).toAbsolutePath();
    if (Files.exists(own)) {
      return new TLAFile(cleanCopy(own).toString(), false, this);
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

  /** SANY knows no byte-order mark. */
  private Path cleanCopy(Path module) {
    try {
      Path copy = Files.createDirectories(scratch.resolve("modules")).resolve(module.getFileName());
      return Files.exists(copy) ? copy : Files.writeString(copy, SavedText.read(module));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (SpecException e) {
      // SANY drops the exception, but what is printed is kept.
      ToolIO.out.println(e.getMessage());
      throw e;
    }
  }

  @Override
  public String getFullPath() {
    return model.module().toAbsolutePath().resolveSibling("").toString();
  }

  @Override
  public boolean isStandardModule(String name) {
    return !Files.exists(model.fileOf(name));
  }
}
