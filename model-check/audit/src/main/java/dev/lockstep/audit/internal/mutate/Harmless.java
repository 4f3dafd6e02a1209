package dev.lockstep.audit.internal.mutate;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Project;
import dev.lockstep.tla.internal.SavedText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The mutants that were read and found to do no harm.
 *
 * @param reasons by {@link Mutant#name}
 */
public record Harmless(Map<String, String> reasons) {
  private static final String FILE = "harmless-mutants.txt";

  /** Reads the files of that name in the project's folder, and among the sources of its checks. */
  public static Harmless recordedIn(Project project) {
    List<Path> files = new ArrayList<>(List.of(project.home().resolve(FILE)));
    for (String root : project.layout().checks()) {
      try (Stream<Path> found =
          Files.isDirectory(project.home().resolve(root))
              ? Files.walk(project.home().resolve(root))
              : Stream.empty()) {
        found.filter(file -> file.endsWith(FILE)).sorted().forEach(files::add);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot look for " + FILE + ": " + e.getMessage(), e);
      }
    }
    return parse(
        files.stream()
            .filter(Files::isRegularFile)
            .flatMap(file -> (SavedText.read(file) + "\n\n").lines())
            .toList());
  }

  /** A reason is a line, and the indented lines below it name its mutants. */
  static Harmless parse(List<String> lines) {
    Map<String, String> reasons = new HashMap<>();
    String reason = null;
    for (String line : lines) {
      if (line.isBlank() || line.startsWith("#")) {
        reason = null;
      } else if (!Character.isWhitespace(line.charAt(0))) {
        reason = line.strip();
      } else if (reason == null || reasons.put(line.strip(), reason) != null) {
        throw new BadInputException(
            "in " + FILE + ", '" + line.strip() + "' needs exactly one reason");
      }
    }
    return new Harmless(reasons);
  }

  public Optional<String> reasonFor(Mutant mutant) {
    return Optional.ofNullable(reasons.get(mutant.name()));
  }
}
