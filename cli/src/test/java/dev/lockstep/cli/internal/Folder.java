package dev.lockstep.cli.internal;

import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A folder of a user's files, on which commands are run. */
record Folder(Path path) {
  Path write(String name, String text) throws IOException {
    Path file = path.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Writes a module with its configuration. */
  Path spec(String name, String units, String config) throws IOException {
    write(name + ".cfg", config);
    return write(name + ".tla", "---- MODULE " + name + " ----\n" + units + "\n====\n");
  }

  /** Runs {@code check} with a report, and then the arguments. */
  Ran check(Object... arguments) {
    return run(Stream.of("check", "--report", path.resolve("report")), arguments);
  }

  /** Replays the first trace of the last {@link #check}. */
  Ran replay(Object... arguments) throws IOException {
    try (Stream<Path> files = Files.list(path.resolve("report"))) {
      Path trace =
          files
              .filter(file -> file.toString().endsWith(".trace.json"))
              .sorted()
              .findFirst()
              .orElseThrow();
      return run(Stream.of("replay", trace), arguments);
    }
  }

  private static Ran run(Stream<?> command, Object[] arguments) {
    return Ran.inProcess(
        Primitives.all(), false, Stream.concat(command, Stream.of(arguments)).toArray());
  }
}
