package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.project.internal.Layout;
import dev.lockstep.project.internal.Tree;
import dev.lockstep.suite.internal.Primitives;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Audits of a working tree against git, and of patches that git has written, in a copy of the
 * project.
 */
class AuditTest {
  private static final Path HOME = Specs.home();
  private static final String LOCKS = "impl/src/main/java/dev/lockstep/locks/";

  @TempDir Path project;
  @TempDir Path output;

  @BeforeEach
  void commitACopy() throws Exception {
    for (Map.Entry<String, List<String>> file :
        Tree.read(HOME, Layout.LOCKSTEP).files().entrySet()) {
      Files.createDirectories(project.resolve(file.getKey()).getParent());
      Files.write(project.resolve(file.getKey()), file.getValue());
    }
    for (String link : Tree.read(HOME, Layout.LOCKSTEP).links().keySet()) {
      Files.copy(HOME.resolve(link), project.resolve(link), LinkOption.NOFOLLOW_LINKS);
    }
    git("init");
    git("add", ".");
    git("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "commit", "-m", "Begin");
    System.setProperty("lockstep.home", project.toString());
  }

  @AfterEach
  void goHome() {
    System.setProperty("lockstep.home", HOME.toString());
  }

  private String git(String... args) throws Exception {
    Ran ran =
        Ran.Started.of(
                new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(args)).toList())
                    .directory(project.toFile()),
                output)
            .finish();
    assertThat(ran.code()).as(ran.err()).isZero();
    return ran.out();
  }

  private void edit(String file, String old, String changed) throws IOException {
    String text = Files.readString(project.resolve(file));
    assertThat(text).containsOnlyOnce(old);
    Files.writeString(project.resolve(file), text.replace(old, changed));
  }

  private static Ran lockstep(Object... args) {
    return Ran.inProcess(Primitives.all(), false, args);
  }

  private static Ran auditTheTree() {
    return lockstep("audit", "--against", "HEAD", "--tasks", 2);
  }

  @Test
  void aCleanTreeHasNothingToCheckAndAWrongRevisionIsRefused() {
    Ran ran = auditTheTree();
    assertThat(ran.code()).isZero();
    assertThat(ran.out())
        .startsWith(
            "Verdict: holds (the change alters no code and no spec that is checked)\n\nChecked\n");
    lockstep("audit", "--against", "nowhere").isBadInput("'nowhere' is not a git revision");
    lockstep("audit", "--against=--output=x").isBadInput("is not a git revision");
  }

  @Test
  void aPatchLeavesTheTreeAloneAndItsTraceReplaysOnlyWithIt() throws Exception {
    edit(LOCKS + "OptimisticSpinQueue.java", "TAIL.getAndSet(", "TAIL.getAndSetAcquire(");
    Path patch = Files.writeString(output.resolve("change.patch"), git("diff"));
    git("checkout", ".");

    Ran audit = lockstep("audit", patch, "--report", output);

    assertThat(audit.code()).isOne();
    assertThat(audit.out())
        .contains("EARLY: lands before")
        .contains(
            "Verdict: violated (the change breaks osq's NoDeadlock)\n\nChecked\n  - The change to ");
    assertThat(git("status", "--porcelain", "--ignored")).isEmpty();
    Path trace = output.resolve("osq-reuse-NoDeadlock-weak.trace.json");
    assertThat(lockstep("replay", trace, "--patch", patch).code()).isOne();
    lockstep("replay", trace).isBadInput("in the trace, but does \"xchg.volatile tail");
  }

  @Tag("long")
  @Test
  void theLocksThatAreBuiltOnAChangedOneAreCheckedWhereTheyUseIt() throws IOException {
    edit(LOCKS + "internal/osq/OsqNode.java", "LOCKED.setRelease(", "LOCKED.setVolatile(");

    Ran ran = lockstep("audit", "--against", "HEAD", "--tasks", 2, "--format", "json");

    assertThat(ran.code()).isZero();
    assertThat(
            ran.json()
                .path("checks")
                .valueStream()
                .map(
                    check ->
                        Stream.of("primitive", "subject", "memory")
                            .map(field -> check.path(field).asText())
                            .collect(Collectors.joining(" "))))
        .contains("osq contention sc", "osq contention weak", "mutex whole sc", "mutex whole weak")
        .doesNotContain("mutex contention sc")
        .noneMatch(check -> check.startsWith("qspinlock"));
  }

  @Test
  void aChangedLineThatNoScenarioReachesIsNeverAPass() throws IOException {
    edit(
        LOCKS + "Mutex.java",
        "    if (seen != mine) {",
        "    if (seen < 0) {\n      return;\n    }\n    assert seen >= 0;\n    seen = seen < 0 ? 0 : seen;\n    if (seen != mine) {");
    edit(LOCKS + "internal/scheduler/TaskTable.java", "private volatile", "private");

    Ran ran = lockstep("audit", "--against", "HEAD", "--tasks", 1, "--format", "json");

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.json().path("audit").path("unreached").findValuesAsText("text"))
        .containsExactly(
            "return;",
            "seen = seen < 0 ? 0 : seen;",
            "private @Nullable Slot[] slots = new Slot[16];");
  }

  /** The scheduler runs with two tasks, which cannot show that a spin budget is right. */
  @Tag("long")
  @Test
  void aChangedLineThatNoScenarioCanJudgeIsNeverAPass() throws IOException {
    edit(
        LOCKS + "internal/scheduler/Scheduler.java",
        "spins = 0;\n    self.backsOff = false;",
        "spins = 1;\n    self.backsOff = false;");

    Ran ran = lockstep("audit", "--against", "HEAD", "--tasks", 2, "--format", "json");

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.json().path("audit").path("unreached").findValuesAsText("text"))
        .containsExactly("self.spins = 1;");
  }

  @Test
  void aPropertyThatLeavesAScenarioIsNamed() throws IOException {
    edit(
        "model-check/suite/src/main/java/dev/lockstep/suite/internal/osq/OsqSuite.java",
        ", \"LinksAgree\"",
        "");

    assertThat(lockstep("audit", "--against", "HEAD", "--tasks", 1).out())
        .contains(
            "Note: The change removes the property LinksAgree from osq's scenario contention.",
            "edits the scenarios or views");
  }

  @Test
  void codeThatLeavesTheSpecAndKeepsTheContractDeparts() throws IOException {
    String clear = "words.setOwner(RwsemOwner.NOBODY);";
    edit(LOCKS + "RwSemaphore.java", clear, "words.setOwner(RwsemOwner.READERS);\n" + clear);

    Ran ran = lockstep("audit", "--against", "HEAD", "--tasks", 1);

    assertThat(ran.code()).as(ran.out() + ran.err()).isEqualTo(4);
    assertThat(ran.out()).contains("The spec allowed", "Verdict: departs");
  }

  @Tag("long")
  @Test
  void aChangeToJavaAndSpecTogetherHoldsWhereTheJavaAloneDeparts() throws IOException {
    edit(LOCKS + "Mutex.java", "    listLock.unlock();\n    // Only now", "    // Only now");
    edit(
        LOCKS + "Mutex.java",
        "      Scheduler.wake(heir);\n    }\n",
        "      Scheduler.wake(heir);\n    }\n    listLock.unlock();\n");
    Ran javaAlone = auditTheTree();
    String spec = "specs/mutex/Mutex.tla";
    String next = "IF %s = None THEN \"unlock to wake\" ELSE \"wake\")";
    edit(spec, "ELSE \"unlock to wake\")", "ELSE " + next.formatted("First"));
    edit(spec, "Stay(t, \"unlock to wake\")", "Stay(t, " + next.formatted("heir[t]"));
    edit(
        spec,
        "None]\n    /\\ Enter(t, \"idle\", \"idle\")",
        "None]\n    /\\ Stay(t, \"unlock to wake\")");
    edit("specs/mutex/MutexSafety.tla", "\"unlock to wake\"}", "\"unlock to wake\", \"wake\"}");
    Ran oldProof = auditTheTree();
    edit("proofs/mutex/MutexProof.tla", "\"hand off\", \"unlock to wake\",", "\"hand off\",");
    Ran both = auditTheTree();

    assertThat(oldProof.code()).as(oldProof.out() + oldProof.err()).isEqualTo(3);
    assertThat(oldProof.out()).contains("does not preserve ListLockIsHeld");
    assertThat(javaAlone.code()).isEqualTo(4);
    assertThat(both.code()).as(both.out()).isZero();
    assertThat(both.out()).contains("MutexSafety (tlc)", "MutexProof (z3)");
  }

  @Test
  void whatDoesNotCompileOrParseGetsItsFileAndLine() throws Exception {
    edit(
        LOCKS + "internal/scheduler/WaitMode.java",
        "package dev.lockstep.locks.internal.scheduler;",
        "package dev.lockstep.locks.internal.scheduler;\nimport no.such.Thing;");
    auditTheTree()
        .isBadInput(
            LOCKS
                + "internal/scheduler/WaitMode.java:2: does not compile: package no.such does not exist");
    git("checkout", ".");
    edit("specs/osq/Osq.tla", "Spec == Init", "Spec == Nonsense");
    Ran unparsed = lockstep("audit", "--against", "HEAD", "--tasks", 1);
    assertThat(unparsed.code()).isEqualTo(2);
    assertThat(unparsed.err()).containsPattern("lockstep: specs/osq/Osq.tla:\\d+: .*Nonsense");
  }

  @Test
  void aProofThatNoLongerGoesThroughIsInconclusiveAndShowsItsStep() throws IOException {
    edit("proofs/osq/OsqProof.tla", " /\\ BackwardLinks", "");

    Ran ran = auditTheTree();

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.out())
        .contains("does not preserve", "edits the invariants or theorems", "not proved");
  }
}
