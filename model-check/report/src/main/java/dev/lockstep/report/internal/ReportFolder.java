package dev.lockstep.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.project.internal.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * The folder of {@code --report}. Files appear in it whole, and other files in it are left alone.
 */
public record ReportFolder(Path path) {
  public static final String RESULT = "result.json";
  static final String JUNIT = "junit.xml";
  public static final String PAGE = "report.html";

  public ReportFolder {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(path + " is a file, and has to be a folder");
    }
    try {
      Files.createDirectories(path);
      Files.delete(Files.createTempFile(path, ".probe", ""));
    } catch (IOException e) {
      throw new BadInputException(
          "cannot write into the report folder " + path + ": " + e.getMessage());
    }
  }

  /** Returns the file that it wrote. */
  public Path write(String name, JsonNode json) {
    return write(name, Json.text(json));
  }

  public Path write(String name, String text) {
    Path partial = path.resolve("." + name + ".partial");
    try {
      try {
        Files.writeString(partial, text + "\n");
        return Files.move(partial, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot write " + path.resolve(name) + ": " + e.getMessage());
    }
  }
}
