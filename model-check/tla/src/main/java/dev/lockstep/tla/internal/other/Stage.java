package dev.lockstep.tla.internal.other;

import dev.lockstep.tla.internal.Imports;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.ModuleText;
import dev.lockstep.tla.internal.NoSockets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Copies what TLC needs to a scratch folder, so that nothing that it writes reaches the user's. */
final class Stage {
  private static final Pattern PATH = Pattern.compile("\"((?:\\w[\\w.-]*+/)++\\w[\\w.-]*+)\"");

  private Stage() {}

  /** Writes the modules, and what lies beside them that they use: Java classes, and data. */
  static void spec(Model model, Imports imports, Path folder) throws IOException {
    for (Map.Entry<String, String> standIn : imports.standIns().entrySet()) {
      Files.writeString(folder.resolve(standIn.getKey() + ".tla"), standIn.getValue());
    }
    for (Map.Entry<String, ModuleText> module : imports.files().entrySet()) {
      String text = module.getValue().text();
      Files.writeString(folder.resolve(module.getKey() + ".tla"), text);
      List<Path> companions;
      try (Stream<Path> beside =
          Files.list(
              Objects.requireNonNull(model.fileOf(module.getKey()).toAbsolutePath().getParent()))) {
        companions = beside.filter(file -> isUsed(file, module.getKey(), text)).toList();
      }
      for (Path file : companions) {
        Files.copy(
            file,
            folder.resolve(file.getFileName().toString()),
            StandardCopyOption.REPLACE_EXISTING);
      }
      for (String name : PATH.matcher(text).results().map(quoted -> quoted.group(1)).toList()) {
        copyBelow(List.of(Path.of(""), model.module().resolveSibling("")), name, folder);
      }
    }
  }

  /** Copies a file that a module names by a path that leads down from one of the roots. */
  private static void copyBelow(List<Path> roots, String name, Path folder) throws IOException {
    for (Path root : roots) {
      if (Files.isRegularFile(root.resolve(name)) && !Files.exists(folder.resolve(name))) {
        Files.createDirectories(Objects.requireNonNull(folder.resolve(name).getParent()));
        Files.copy(root.resolve(name), folder.resolve(name));
      }
    }
  }

  private static boolean isUsed(Path file, String module, String text) {
    String name = file.getFileName().toString();
    return Files.isRegularFile(file)
        && (name.matches(module + "(\\$.*)?\\.class")
            || (!name.endsWith(".tla") && text.contains('"' + name + '"')));
  }

  /** Writes the class files of the {@link Launcher}. */
  static void launcher(Path folder) throws IOException {
    for (Class<?> host : List.of(Launcher.class, NoSockets.class)) {
      for (Class<?> type : host.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        Path file = folder.resolve(name);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        try (InputStream in = Objects.requireNonNull(type.getResourceAsStream("/" + name))) {
          Files.copy(in, file);
        }
      }
    }
  }
}
