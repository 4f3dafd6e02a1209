package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A copy of the project in {@code examples/}, for a test to change. */
record Lessons(Path folder) {
  static final String LOCK = "src/main/java/lessons/TicketLock.java";
  static final String PRIMITIVE = "src/test/java/lessons/Ticket.java";
  static final String VIEW = "src/test/java/lessons/TicketView.java";
  static final String SERVICES =
      "src/test/resources/META-INF/services/dev.lockstep.refinement.Primitive";

  static Lessons copyTo(Path folder) throws IOException {
    Path original = Specs.home().resolve("examples");
    try (Stream<Path> all = Files.walk(original)) {
      for (Path file : all.filter(Files::isRegularFile).map(original::relativize).toList()) {
        if (!file.startsWith("target")) {
          Files.createDirectories(folder.resolve(file).getParent());
          Files.copy(original.resolve(file), folder.resolve(file));
        }
      }
    }
    return new Lessons(folder);
  }

  void edit(String file, String old, String changed) throws IOException {
    String text = Files.readString(folder.resolve(file));
    assertThat(text).containsOnlyOnce(old);
    Files.writeString(folder.resolve(file), text.replace(old, changed));
  }

  Ran run(Object... args) {
    return Ran.inProcess(
        List.of(), false, Stream.concat(Stream.of(args), Stream.of("--project", folder)).toArray());
  }
}
