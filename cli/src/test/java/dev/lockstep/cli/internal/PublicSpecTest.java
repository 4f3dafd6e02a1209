package dev.lockstep.cli.internal;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code check --spec} takes a module as people write them. */
class PublicSpecTest {
  private static final String CLOCK =
      """
      VARIABLE x
      Init == x = 0
      Next == x' = (x + 1) % 3
      Spec == Init /\\ [][Next]_x /\\ WF_x(Next)
      Small == x < 3
      Tiny == x < 2
      Back == []<>(x = 0)
      Show == [double |-> 2 * x, next |-> x']
      """;

  private Folder folder;

  @BeforeEach
  void open(@TempDir Path path) {
    folder = new Folder(path);
  }

  private Path clock(String extended, String more, String config) throws IOException {
    return folder.spec(
        "Clock", "EXTENDS " + extended + "\n" + CLOCK + more, "SPECIFICATION Spec\n" + config);
  }

  @Test
  void aSpecNeedsNoTasksAndItsTraceReplays() throws IOException {
    Path spec = clock("Naturals", "", "INVARIANT Tiny");

    folder.check("--spec", spec).ends(1, "Tiny is violated", "x' = 2");
    folder.replay("--spec", spec).ends(1, "Tiny is violated");
    folder.check("--spec", spec, "--tasks", 2).isBadInput("has no line of the form Tasks");
  }

  @Test
  void eachProcessHasAColumn() throws IOException {
    Path spec =
        folder.spec(
            "Doors",
            """
            CONSTANT Procs
            VARIABLE inside
            Init == inside = {}
            Enter(p) == inside' = inside \\cup {p}
            Next == \\E p \\in Procs : Enter(p)
            Alone == inside # Procs
            """,
            "INIT Init NEXT Next CONSTANT Procs = {a, b} INVARIANT Alone");

    folder.check("--spec", spec).ends(1, "t1 has the steps for a, t2 has the steps for b");
    folder.replay("--spec", spec).ends(1, "Alone is violated");
  }

  @Test
  void anotherConfigurationCanBeNamed() throws IOException {
    Path spec = clock("Naturals", "", "INVARIANT Small");
    Path strict = folder.write("models/Strict.cfg", "SPECIFICATION Spec INVARIANT Tiny");

    folder.check("--spec", spec).ends(0);
    folder.check("--spec", spec, "--config", strict).ends(1, "Tiny is violated");
    folder.replay("--spec", spec, "--config", strict).ends(1);
    folder.check("--spec", spec, "--config", "None.cfg").isBadInput("None.cfg");
    folder.check("--config", strict).isBadInput("need --spec");
  }

  @Test
  void anAliasTakesThePlaceOfTheVariablesInATrace() throws IOException {
    Path spec = clock("Naturals", "", "ALIAS Show INVARIANT Tiny");

    folder.check("--spec", spec).ends(1, "double' = 4", "starts as double = 0 /\\ next = 1");
    folder.replay("--spec", spec).ends(1);
    folder
        .check("--spec", clock("Naturals", "", "ALIAS Missing INVARIANT Small"))
        .isBadInput("defines no Missing");
  }

  @ParameterizedTest
  @CsvSource({"CONSTRAINT Small, CONSTRAINT", "VIEW Same, VIEW"})
  void livenessUnderAReductionIsInconclusiveAndTheRestIsChecked(String line, String keyword)
      throws IOException {
    String config = line + " PROPERTY Back INVARIANT ";

    folder
        .check("--spec", clock("Naturals", "Same == x", config + "Small"))
        .ends(3, "holds Small", "inconclusive Back", "soundly under " + keyword);
    folder
        .check("--spec", clock("Naturals", "Same == x", config + "Tiny"))
        .ends(1, "Tiny is violated");
  }

  @Test
  void aPostconditionIsNotPassedInSilence() throws IOException {
    folder
        .check("--spec", clock("Naturals", "Never == FALSE", "INVARIANT Small POSTCONDITION Never"))
        .ends(3, "holds Small", "inconclusive Never", "--tla-tools");
  }

  @Test
  void aModelMayHaveOnlyAssumptions() throws IOException {
    folder
        .check("--spec", folder.spec("Sums", "EXTENDS Naturals\nASSUME 1 + 1 = 2", ""))
        .ends(0, "Assumptions");
    folder
        .check("--spec", folder.spec("Sums", "EXTENDS Naturals\nASSUME 1 + 1 = 3", ""))
        .ends(1, "AssumptionAtLine3");
    folder.check("--spec", folder.spec("Sums", "", "")).isBadInput("checks nothing");
  }

  @Test
  void proofsAreLeftAsideAndTheirLibraryIsNotNeeded() throws IOException {
    String modules = "TLAPS, FiniteSetTheorems";
    String proof = "THEOREM IsWellFoundedOn({}, {}) BY SMT, EmptyIsWellFounded\n";

    folder
        .check("--spec", clock(modules, proof, "INVARIANT Small"))
        .ends(0, "the proofs in the spec");
    folder
        .check("--spec", clock(modules, "Uses == FiniteSubsetsOf({x}) # {}", "INVARIANT Uses"))
        .isBadInput("only an outline of");
  }

  @Test
  void aModuleMayFollowTheFirstInItsFile() throws IOException {
    Path spec = clock("Naturals, Outer", "Bounded == x < Limit", "INVARIANT Bounded");
    String first = Files.readString(spec);
    String more =
        "---- MODULE Outer ----\nEXTENDS Inner\n====\nnotes\n---- MODULE Inner ----\nLimit == %s\n====\n";

    Files.writeString(spec, first + more.formatted("3"));
    folder.check("--spec", spec).ends(0);
    Files.writeString(spec, first + more.formatted("02"));
    folder.check("--spec", spec).ends(1, "Bounded is violated");
    Files.writeString(spec, first + more.formatted("Unknown"));
    folder.check("--spec", spec).isBadInput("Clock.tla:" + (first.lines().count() + 6));
    folder.write("Inner.tla", "---- MODULE Inner ----\nLimit == 3\n====\n");
    folder.check("--spec", spec).ends(0);
  }

  @Test
  void whatANewerTlcMayKnowNamesTheFlag() throws IOException {
    folder
        .check(
            "--spec",
            clock("Naturals, TLC", "ASSUME TLCGet(\"config\").worker = 1", "INVARIANT Small"))
        .isBadInput("--tla-tools");
  }

  @Test
  void aMissingModuleSaysHowToSupplyIt() throws IOException {
    Path spec = clock("Naturals, Helpers", "Bounded == x < Limit", "INVARIANT Bounded");
    Path helpers = folder.write("lib/Helpers.tla", "---- MODULE Helpers ----\nLimit == 3\n====\n");
    Path jar = folder.path().resolve("helpers.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", true))) {
      Files.writeString(zip.getPath("Helpers.tla"), Files.readString(helpers).replace('3', '2'));
    }

    folder.check("--spec", spec).isBadInput("has Helpers.tla with --library");
    folder.check("--spec", spec, "--library", helpers.getParent()).ends(0);
    folder.check("--spec", spec, "--library", jar).ends(1, "Bounded is violated");
    folder.check("--spec", spec, "--library", helpers).isBadInput("neither a folder nor a jar");
    folder.check("--spec", spec, "--library", "nowhere").isBadInput("no such library");
  }
}
