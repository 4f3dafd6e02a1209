package dev.lockstep.project.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Has Maven build a project, as its user would. That writes into the project's {@code target/}. */
final class Maven {
  private static final String LISTING = "target/lockstep-classpath.txt";
  private static final String LIST =
      "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";

  private Maven() {}

  /** Compiles the code and the tests, and returns the libraries. */
  static List<Path> build(Path home, Pom pom) {
    return run(home, pom, "test-compile", LIST);
  }

  /** Returns the libraries. It compiles only if one module needs another's classes for that. */
  static List<Path> libraries(Path home, Pom pom) {
    return pom.modules().size() > 1 ? build(home, pom) : run(home, pom, LIST);
  }

  /** Returns the folders of the project's own classes. */
  static List<Path> classes(Path home, Pom pom) {
    return pom.modules().stream()
        .flatMap(
            module ->
                Stream.of("target/test-classes", "target/classes")
                    .map(home.resolve(module)::resolve))
        .filter(Files::isDirectory)
        .toList();
  }

  private static List<Path> run(Path home, Pom pom, String... goals) {
    List<String> command =
        new ArrayList<>(
            List.of("mvn", "-B", "-q", "-Dstyle.color=never", "-Dmdep.outputFile=" + LISTING));
    command.addAll(List.of(goals));
    try {
      Process maven = start(home, command);
      maven.getOutputStream().close();
      String log = new String(maven.getInputStream().readAllBytes(), UTF_8);
      if (maven.onExit().join().exitValue() != 0) {
        throw new BadInputException(explain(log.replace(home + File.separator, "")));
      }
      List<Path> libraries = new ArrayList<>();
      for (String module : pom.modules()) {
        Path listing = home.resolve(module).resolve(LISTING);
        String entries = Files.exists(listing) ? Files.readString(listing).strip() : "";
        Stream.of(entries.split(File.pathSeparator, -1))
            .filter(entry -> entry.endsWith(".jar"))
            .map(Path::of)
            .forEach(libraries::add);
      }
      // The Lockstep that is running takes the place of an installed one.
      return libraries.stream()
          .distinct()
          .filter(jar -> !Tree.slashed(jar).matches(".*/dev/lockstep/lockstep-\\w+/.*"))
          .toList();
    } catch (IOException e) {
      throw new BadInputException("cannot build " + home + " with Maven: " + e.getMessage());
    }
  }

  private static Process start(Path home, List<String> command) {
    try {
      return new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new BadInputException(
          "the project needs Maven for its libraries or plugins, and mvn is not on the PATH");
    }
  }

  /** Returns the first error of a log. */
  static String explain(String log) {
    List<String> errors =
        log.replaceAll("\u001B\\[[\\d;]*m", "")
            .lines()
            .filter(line -> line.matches("\\[(ERROR|FATAL)].*\\w.*"))
            .map(line -> line.replaceFirst("^(\\[(ERROR|FATAL)] *)+", ""))
            .filter(line -> !line.startsWith("COMPILATION ERROR"))
            .toList();
    String first =
        errors.isEmpty()
            ? log.strip().lines().findFirst().orElse("it gives no reason")
            : errors.get(0);
    Matcher source = Pattern.compile("(.*\\.java):\\[(\\d+),\\d+] *(.*)").matcher(first);
    if (source.matches()) {
      return source.group(1) + ":" + source.group(2) + ": does not compile: " + source.group(3);
    }
    return first.contains("dev.lockstep:lockstep-")
        ? "Maven cannot find Lockstep's artifacts; run mvn install -DskipTests in a checkout of Lockstep"
        : "Maven cannot build the project: " + first.replace(" -> [Help 1]", "");
  }
}
