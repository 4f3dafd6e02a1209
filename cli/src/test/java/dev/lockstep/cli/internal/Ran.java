package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.project.internal.Project;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.report.internal.Console;
import dev.lockstep.report.internal.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What a command printed, and its exit code. */
record Ran(int code, String out, String err) {
  /** A test that takes this long hangs, however busy the machine is. */
  static final int HANG_SECONDS = 1800;

  static Ran inProcess(List<Primitive> primitives, boolean terminal, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console = new Console(new PrintWriter(out), new PrintWriter(err), terminal);
    int code =
        Main.run(
            () -> Project.builtIn(primitives),
            console,
            new Interruption(),
            Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Ran(code, out.toString(), err.toString());
  }

  /** A process whose output goes to files in {@code folder}. */
  record Started(Process process, Path folder) {
    static Started of(ProcessBuilder command, Path folder) throws IOException {
      return new Started(
          command
              .redirectOutput(folder.resolve("out").toFile())
              .redirectError(folder.resolve("err").toFile())
              .start(),
          folder);
    }

    Ran finish() throws IOException, InterruptedException {
      return new Ran(
          process.waitFor(),
          Files.readString(folder.resolve("out")),
          Files.readString(folder.resolve("err")));
    }
  }

  JsonNode json() throws IOException {
    return Json.MAPPER.readTree(out);
  }

  /** Returns the names of the checks that have a counterexample. */
  List<String> violated() throws IOException {
    return json()
        .path("checks")
        .valueStream()
        .filter(check -> check.has("trace"))
        .map(check -> check.path("name").asText())
        .toList();
  }

  /** Asserts the exit code, and that the output has these words, however its lines are broken. */
  void ends(int expected, String... words) {
    assertThat(code).as(err + out).isEqualTo(expected);
    assertThat(words).allSatisfy(each -> assertThat(out.replaceAll("\\s+", " ")).contains(each));
  }

  void isBadInput(String cause) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(
            err.lines().filter(line -> !line.startsWith("[") && !line.equals("lockstep: building")))
        .singleElement()
        .asString()
        .startsWith("lockstep: ")
        .contains(cause);
  }
}
