package dev.lockstep.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive, unpacked in one folder and run from another through a link. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class ArchiveTest {
  private static final String NAME = "lockstep-" + System.getProperty("lockstep.version");
  private static final Path PROJECT = Path.of(System.getProperty("lockstep.home"));

  @TempDir static Path folder;
  private static Path home;
  private static Path elsewhere;

  @BeforeAll
  static void unpack() throws Exception {
    elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    home = Files.createDirectory(folder.resolve("my tools")).resolve(NAME);
    run(
        0,
        "tar",
        "xzf",
        PROJECT.resolve("dist/target/" + NAME + ".tar.gz").toString(),
        "-C",
        home.getParent().toString());
    Files.createSymbolicLink(elsewhere.resolve("lockstep"), home.resolve("bin/lockstep"));
  }

  private static String run(int expected, String... command) throws Exception {
    Process process =
        new ProcessBuilder(command).directory(elsewhere.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(expected);
    return output;
  }

  @Test
  void itChecks() throws Exception {
    assertThat(run(0, "./lockstep", "check", "osq", "--tasks", "2"))
        .contains("(embedded)", "(tlc)", "Verdict: holds");
  }

  @Test
  void itsAgentNeedsNothingElse() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String agent = "-javaagent:" + home.resolve("lockstep-agent.jar") + "=stats,out=figures";

    assertThat(run(0, java, agent, home.resolve("examples/programs/Transfers.java").toString()))
        .contains(
            "lockdep: cycle: Object@Transfers.java:7 -> ReentrantLock@Transfers.java:6 -> Object@Transfers.java:7",
            "lockdep: reports 1,");
    assertThat(elsewhere.resolve("figures"))
        .isDirectoryContaining("glob:**.html")
        .isDirectoryContaining("glob:**.json");
  }

  @Test
  void itProves() throws Exception {
    assertThat(run(0, "./lockstep", "prove", "mutex")).contains("proved");
  }

  @Test
  void itAuditsAPatch() throws Exception {
    Files.copy(
        PROJECT.resolve("model-check/regressions/osq-unordered-prev.patch"),
        elsewhere.resolve("my.patch"));

    assertThat(run(1, "./lockstep", "audit", "my.patch")).contains("breaks osq's NoDataRace");
  }

  @Test
  void itChecksAProjectOfTheUsers() throws Exception {
    String project = home.resolve("examples").toString();

    assertThat(run(0, "./lockstep", "check", "--tasks", "2", "--project", project))
        .contains("ticket, contention (embedded)", "ticket, Ticket (tlc)", "Verdict: holds");
  }

  /** An audit of a change to a contract has to see it in each spec that uses it. */
  @Test
  void theLinksToTheContractsAreStillLinks() {
    assertThat(home.resolve("specs/osq/ExclusiveLock.tla")).isSymbolicLink().exists();
  }

  @Test
  void itCompletesCommands() throws Exception {
    String script =
        "source \"$0\"; COMP_WORDS=(lockstep pro); COMP_CWORD=1; COMP_LINE='lockstep pro'; _complete_lockstep; echo \"${COMPREPLY[@]}\"";

    assertThat(
            run(
                0,
                "bash",
                "-c",
                script,
                home.resolve("share/bash-completion/completions/lockstep").toString()))
        .endsWith("prove\n");
  }

  @ParameterizedTest
  @CsvSource({
    "impl, locks",
    "model-check/refinement, refinement",
    "model-check/explorer, explorer",
    "model-check/tla, tla",
    "model-check/suite, suite",
    "model-check/junit, junit"
  })
  void anArtifactHasItsModuleNameSourcesAndJavadoc(String module, String name) {
    String jar = module + "/target/lockstep-" + name + "-" + System.getProperty("lockstep.version");

    assertThat(
            java.lang.module.ModuleFinder.of(PROJECT.resolve(jar + ".jar"))
                .find("dev.lockstep." + name))
        .isPresent();
    assertThat(PROJECT.resolve(jar + "-sources.jar")).isNotEmptyFile();
    assertThat(PROJECT.resolve(jar + "-javadoc.jar")).isNotEmptyFile();
  }
}
