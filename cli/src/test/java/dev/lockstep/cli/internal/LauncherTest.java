package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, in a copy of the project, on the very change that the README shows. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(Ran.HANG_SECONDS)
class LauncherTest {
  private static final Path HOME = Path.of(System.getProperty("lockstep.home"));
  private static final String SOURCE = "impl/src/main/java/dev/lockstep/locks/QSpinLock.java";

  @TempDir Path output;
  @TempDir Path parent;
  private Path project;
  private Map<String, String> environment = Map.of();

  @BeforeEach
  void copyTheProject() throws IOException {
    project = parent.resolve("a copy");
    for (Map.Entry<Path, Long> file : files(HOME).entrySet()) {
      Path copy = project.resolve(file.getKey());
      Files.createDirectories(copy.getParent());
      Files.copy(
          HOME.resolve(file.getKey()), copy, java.nio.file.StandardCopyOption.COPY_ATTRIBUTES);
    }
  }

  /** Returns the date of each file that is neither git's nor a build's. */
  private static Map<Path, Long> files(Path root) {
    Map<Path, Long> files = new TreeMap<>();
    Deque<File> pending = new ArrayDeque<>(List.of(root.toFile()));
    while (!pending.isEmpty()) {
      File file = pending.pop();
      if (file.isFile()) {
        files.put(root.relativize(file.toPath()), file.lastModified());
      } else if (file.isDirectory() && !Set.of("target", ".git").contains(file.getName())) {
        pending.addAll(List.of(file.listFiles()));
      }
    }
    return files;
  }

  private Ran lockstep(String... args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(project.resolve("lockstep").toString()));
    command.addAll(List.of(args));
    ProcessBuilder process = new ProcessBuilder(command).directory(output.toFile());
    process.environment().putAll(environment);
    return Ran.Started.of(process, output).finish();
  }

  /** Keeps the file's date, which the launcher must not go by. */
  private void replace(String old, String changed) throws IOException {
    Path source = project.resolve(SOURCE);
    java.nio.file.attribute.FileTime date = Files.getLastModifiedTime(source);
    assertThat(Files.readString(source)).containsOnlyOnce(old);
    Files.setLastModifiedTime(
        Files.writeString(source, Files.readString(source).replace(old, changed)), date);
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + text).toFile().setExecutable(true)).isTrue();
  }

  /** In place of Maven, a script makes a jar that is a copy of one source. The JVM's prints it. */
  @Test
  void itRunsTheBuildOfTheSourcesAsTheyAreNow() throws Exception {
    Path tools = parent.resolve("tools");
    script(tools.resolve("bin/mvn"), "mkdir cli/target && cp " + SOURCE + " cli/target/copy.jar");
    script(
        tools.resolve("bin/java"),
        "while [ \"$1\" != -cp ]; do shift; done; cat \"${2%/*}/copy.jar\"");
    environment =
        Map.of(
            "PATH",
            tools.resolve("bin") + File.pathSeparator + System.getenv("PATH"),
            "JAVA_HOME",
            tools.toString());
    String source = Files.readString(project.resolve(SOURCE));

    assertThat(lockstep("list")).isEqualTo(new Ran(0, source, "lockstep: building\n"));
    assertThat(lockstep("list")).isEqualTo(new Ran(0, source, ""));
    replace("PENDING_LOOPS = 1", "PENDING_LOOPS = 2");
    assertThat(lockstep("list").out()).contains("PENDING_LOOPS = 2");
  }

  @Tag("long")
  @Test
  void itBuildsWhatIsMissingOrStaleAndWritesNothingElse() throws Exception {
    Ran first = lockstep("list");
    assertThat(first).extracting(Ran::code, Ran::err).containsExactly(0, "lockstep: building\n");
    assertThat(lockstep("list")).isEqualTo(new Ran(0, first.out(), ""));

    String readme = Files.readString(HOME.resolve("README.md"));
    Matcher shown =
        Pattern.compile("(?s)Change `(.*?)`\\s+to\\s+`(.*?)`.*?```text\n(.*?)```").matcher(readme);
    assertThat(shown.find()).isTrue();
    replace(shown.group(1), shown.group(2));
    Map<Path, Long> before = files(project);
    Ran broken = lockstep("check", "qspinlock", "--tasks", "2");
    assertThat(broken.code()).isOne();
    assertThat(broken.out()).as("the README's counterexample").contains(shown.group(3));
    assertThat(files(project)).isEqualTo(before);

    replace("private int fastPath() {", "private int fastPath() { nonsense");
    lockstep("list").isBadInput("the build failed: " + SOURCE + ":[");
  }
}
