package dev.lockstep.project.internal;

import dev.lockstep.suite.internal.Primitives;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the classes of a project that has no sources. */
final class ClassFolders {
  /** Where Maven and Gradle put them. */
  private static final List<String> USUAL =
      List.of(
          "target/test-classes",
          "target/classes",
          "build/classes/java/test",
          "build/classes/java/main",
          "build/resources/test",
          "build/resources/main");

  private ClassFolders() {}

  /** Returns the folder from which the paths of specs start, for what the user has named. */
  static Path homeOf(Path given) {
    if (Files.isRegularFile(given)) {
      return given.resolveSibling("");
    }
    return USUAL.stream()
        .filter(given::endsWith)
        .findFirst()
        .map(usual -> given.resolve(usual.replaceAll("[^/]+", "..")).normalize())
        .orElse(given);
  }

  /** Returns the usual folders, the project's own, and the jars in it and in {@code lib/}. */
  static List<Path> in(Path given) {
    Path home = homeOf(given);
    Stream<Path> jars =
        Stream.of(home, home.resolve("lib"))
            .flatMap(
                folder ->
                    Stream.ofNullable(
                        folder.toFile().listFiles((parent, name) -> name.endsWith(".jar"))))
            .flatMap(Stream::of)
            .sorted()
            .map(File::toPath);
    return (Files.isRegularFile(given)
            ? Stream.of(given)
            : Stream.of(
                    USUAL.stream().map(home::resolve).filter(Files::isDirectory),
                    Stream.of(home),
                    jars)
                .flatMap(each -> each))
        .toList();
  }

  /** Returns the names in the service files of a class path. */
  static List<String> serviceNames(List<Path> classPath) {
    List<String> lines = new ArrayList<>();
    for (Path entry : classPath) {
      try (FileSystem jar = Files.isDirectory(entry) ? null : FileSystems.newFileSystem(entry)) {
        Path file = (jar == null ? entry : jar.getPath("/")).resolve(Services.FILE);
        lines.addAll(
            Files.isRegularFile(file)
                ? TextFiles.lines(Files.readAllBytes(file), Services.FILE)
                : List.of());
      } catch (IOException | ProviderNotFoundException e) {
        throw new BadInputException(entry + " is neither a folder nor a jar");
      }
    }
    // A copy of Lockstep's own jars may lie among the libraries.
    return Services.names(lines.stream()).stream()
        .filter(name -> !name.startsWith(Primitives.class.getPackageName()))
        .toList();
  }
}
