package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProveCommandTest {
  @TempDir Path folder;

  private static Ran lockstep(Object... args) {
    return Ran.inProcess(Primitives.all(), false, args);
  }

  @Test
  void aProofStatesWhatItAssumesAndWritesItsObligations() throws IOException {
    Ran ran =
        lockstep(
            "prove", "osq", "--format", "json", "--smt", folder.resolve("smt"), "--report", folder);

    assertThat(ran.code()).isZero();
    JsonNode check = ran.json().path("checks").path(0);
    assertThat(
            Stream.of("name", "kind", "engine", "tasks", "verdict")
                .map(field -> check.path(field).asText()))
        .containsExactly("Exclusion", "proof", "z3", "0", "holds");
    assertThat(check.path("assumed").path(1).asText()).isEqualTo("ASSUME IsFiniteSet(Tasks)");
    assertThat(Files.readString(folder.resolve("report.html"))).contains("Assumed: ASSUME None");
    try (Stream<Path> files = Files.list(folder.resolve("smt"))) {
      assertThat(files)
          .hasSizeGreaterThan(20)
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file))
                      .startsWith("(set-logic ALL)")
                      .contains("unsat proves", "(check-sat)"));
    }
  }

  /** Writes a module that extends a small spec, with a claim on its line 6. */
  private Path proofOf(String claim) throws IOException {
    Files.writeString(
        folder.resolve("Tiny.tla"),
        """
        ---- MODULE Tiny ----
        EXTENDS Naturals, FiniteSets, Sequences
        CONSTANTS Tasks, None
        VARIABLES waitsFor, q, f
        vars == <<waitsFor, q, f>>
        Init == waitsFor = [t \\in Tasks |-> None] /\\ q = <<>> /\\ f = [t \\in Tasks |-> {}]
        Next == \\E t, u \\in Tasks : waitsFor' = [waitsFor EXCEPT ![t] = u] /\\ UNCHANGED <<q, f>>
        Spec == Init /\\ [][Next]_vars
        ====
        """);
    return Files.writeString(
        folder.resolve("TinyProof.tla"),
        """
        ---- MODULE TinyProof ----
        EXTENDS Tiny
        ASSUME IsFiniteSet(Tasks) /\\ None \\notin Tasks
        Types == waitsFor \\in [Tasks -> Tasks \\cup {None}] /\\ q \\in Seq({[a |-> 1], [a |-> 2]}) /\\ f \\in [Tasks -> SUBSET Tasks]
        Inductive == Types
        Claim == CLAIM
        THEOREM Spec => []Claim
        ====
        """
            .replace("CLAIM", claim));
  }

  @Test
  void aUsersModuleIsProvedWithEveryOption() throws IOException {
    Path module = proofOf("q # <<>> => Head(q).a \\in {1, 2}");
    Path out = folder.resolve("out");

    Ran ran =
        lockstep(
            "prove", module, "--format", "json", "--smt", out, "--report", out, "--timeout", "1h");

    assertThat(ran.code()).isZero();
    assertThat(ran.json().path("checks").findValuesAsText("name")).contains("Claim", "Inductive");
    assertThat(out)
        .isDirectoryContaining("glob:**/report.html")
        .isDirectoryContaining("glob:**/TinyProof-*-Claim-defined.smt2");
  }

  @Test
  void oneCardinalityInsideAnotherKeepsItsOwnVariable() throws IOException {
    String count = "Cardinality({t \\in Tasks : Cardinality({u \\in Tasks : TEST}) > 0})";
    Path module =
        proofOf(
            count.replace("TEST", "waitsFor[u] = t")
                + " = "
                + count.replace("TEST", "waitsFor[t] = u"));

    Ran ran = lockstep("prove", module, "--report", folder.resolve("out"));

    assertThat(ran.code()).isEqualTo(1);
    assertThat(ran.out()).contains("Inductive does not imply Claim");
  }

  @Test
  void anUndefinedValueProvesNothing() throws IOException {
    Ran ran = lockstep("prove", proofOf("Head(q).a \\in {1, 2} /\\ f[None] \\subseteq Tasks"));

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.out()).contains("TinyProof.tla:6:");
  }

  @Test
  void aMissingModuleOrAForeignConstructIsOneLine() throws IOException {
    Ran missing = lockstep("prove", folder.resolve("Absent.tla"));
    Ran foreign = lockstep("prove", proofOf("ENABLED Next"));

    assertThat(missing.code()).isEqualTo(2);
    assertThat(missing.err()).hasLineCount(1).contains("no such module");
    assertThat(foreign.code()).isEqualTo(2);
    assertThat(foreign.err().lines().filter(line -> !line.startsWith("[")))
        .singleElement()
        .asString()
        .endsWith("TinyProof.tla:6: a proof cannot use ENABLED");
  }

  @Test
  void aTimeOutProvesNothing() {
    Ran ran = lockstep("prove", "futex", "--timeout", "0.001ms");

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.out()).contains("the time limit was reached").doesNotContain("proved");
  }
}
