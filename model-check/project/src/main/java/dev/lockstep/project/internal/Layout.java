package dev.lockstep.project.internal;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where a project keeps its sources. Each folder is relative to the project, and ends in a slash.
 *
 * @param code the Java that ships
 * @param checks the Java of tests, where a primitive's scenarios and views usually are
 * @param resources the folders that may have the service file
 * @param isLockstep whether it is Lockstep's own, whose classes are also on the checker's class
 *     path
 */
public record Layout(
    List<String> code, List<String> checks, List<String> resources, boolean isLockstep) {
  public static final Layout LOCKSTEP =
      new Layout(
          List.of("impl/src/main/java/"),
          List.of("model-check/suite/src/main/java/"),
          List.of("model-check/suite/src/main/resources/"),
          true);

  static final Layout MAVEN =
      new Layout(
          List.of("src/main/java/"),
          List.of("src/test/java/"),
          List.of("src/main/resources/", "src/test/resources/"),
          false);

  /**
   * Whether a check may read the file. Specs may lie anywhere but in hidden folders and build
   * output.
   */
  public boolean covers(String path) {
    if (!path.matches("(.*/)?[^/.][^/]*")
        || path.startsWith("/")
        || List.of(path.split("/", -1)).contains("..")) {
      return false;
    }
    if (path.endsWith(".java")) {
      return isCode(path) || isCheck(path);
    }
    if (path.endsWith(".tla") || path.endsWith(".cfg")) {
      return isLockstep
          ? path.matches("specs/.*|proofs/(\\w+/)?\\w+\\.tla")
          : Stream.of(path.split("/", -1)).noneMatch(Layout::isSkipped);
    }
    return serviceFiles().contains(path);
  }

  /** Whether a folder of this name holds no specs of the user's. */
  static boolean isSkipped(String folder) {
    return folder.startsWith(".")
        || folder.endsWith(".toolbox")
        || List.of("target", "build", "node_modules").contains(folder);
  }

  public boolean isCode(String path) {
    return code.stream().anyMatch(path::startsWith);
  }

  public boolean isCheck(String path) {
    return checks.stream().anyMatch(path::startsWith);
  }

  public List<String> serviceFiles() {
    return resources.stream().map(folder -> folder + Services.FILE).toList();
  }

  /** Returns folders below which all covered files lie. */
  public List<String> roots() {
    return Stream.of(
            code, checks, resources, isLockstep ? List.of("specs/", "proofs/") : List.of(""))
        .flatMap(List::stream)
        .toList();
  }
}
