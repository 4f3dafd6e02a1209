package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.ModuleText;
import dev.lockstep.tla.internal.ProverModules;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import util.FilenameToStream;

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
    String module = file.substring(0, file.length() - ".tla".length());
    try {
      return Files.exists(model.fileOf(module))
          ? new TLAFile(cleanCopy(module).toString(), false, this)
          : new TLAFile(builtIn(module).toString(), true, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (SpecException e) {
      Places.failed(e);
      throw e;
    }
  }

  /** The file does not exist if there is no such module. */
  private Path builtIn(String module) throws IOException {
    Path file = scratch.resolve(module + ".tla");
    Optional<String> standIn = ProverModules.text(model, module);
    if (Files.exists(file)) {
      return file;
    }
    if (standIn.isPresent()) {
      Places.stoodIn(module);
      return Files.writeString(file, standIn.get());
    }
    try (InputStream in =
        ModuleResolver.class.getResourceAsStream("/tla2sany/StandardModules/" + module + ".tla")) {
      if (in != null) {
        Files.copy(in, file);
      }
    }
    return file;
  }

  /** SANY knows no byte-order mark, and no PlusCal. */
  private Path cleanCopy(String module) throws IOException {
    Path copy = Files.createDirectories(scratch.resolve("modules")).resolve(module + ".tla");
    if (!Files.exists(copy)) {
      ModuleText text = ModuleText.of(model, module);
      Places.read(module, text);
      Files.writeString(copy, text.text());
    }
    return copy;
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
