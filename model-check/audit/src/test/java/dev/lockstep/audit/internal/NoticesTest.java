package dev.lockstep.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.project.internal.Project;
import dev.lockstep.project.internal.Tree;
import dev.lockstep.project.internal.change.Change;
import dev.lockstep.suite.internal.Primitives;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** An audit says when a change alters the checks themselves. */
class NoticesTest {
  private static final Tree PROJECT = Project.builtIn().sources();
  private static final Map<String, String> PROPERTIES = Notices.properties(Primitives.all());

  private static List<String> after(String file, String old, String changed) {
    Tree tree = PROJECT.copy();
    String text = String.join("\n", tree.files().get(file));
    assertThat(text).contains(old);
    tree.files().put(file, text.replace(old, changed).lines().toList());
    List<String> contracts = file.startsWith("specs/contracts/") ? List.of(file) : List.of();
    return Notices.of(
        new Change(PROJECT, tree, List.of(), false),
        new Notices.Roles(contracts, List.of(), List.of(), List.of(), List.of()),
        PROPERTIES,
        PROPERTIES);
  }

  @Test
  void aContractThatIsEditedIsNamedWithThePropertiesThatItChanges() {
    assertThat(after("specs/contracts/ExclusiveLock.tla", "=> t = u", "=> TRUE"))
        .satisfiesExactly(
            first ->
                assertThat(first).contains("edits the contract specs/contracts/ExclusiveLock.tla"),
            second -> assertThat(second).contains("redefines", "Exclusion in specs/contracts/"));
  }

  @Test
  void soIsAPropertyThatLeavesAConfigurationOrAModule() {
    assertThat(after("specs/qspinlock/QSpinLock.cfg", "StarvationFree", "\\* StarvationFree"))
        .contains(
            "The change removes the property StarvationFree from specs/qspinlock/QSpinLock.cfg.");
    assertThat(after("specs/qspinlock/QSpinLock.tla", "IdleWordIsFree ==", "Other =="))
        .contains("The change removes the property IdleWordIsFree from specs/qspinlock/.");
  }

  @Test
  void soIsOneThatIsWeakenedThroughADefinitionThatItUses() {
    assertThat(after("specs/rt_mutex/RtMutexState.tla", "\\A k \\in S : Ahead(k) # None", "FALSE"))
        .singleElement()
        .asString()
        .contains("redefines", "CyclesAreReported");
  }

  @Test
  void soIsStrongerFairness() {
    assertThat(after("specs/qspinlock/QSpinLock.tla", "WF_vars(Run(t))", "SF_vars(Run(t))"))
        .singleElement()
        .asString()
        .contains("redefines", "Spec in specs/qspinlock/");
  }

  @Test
  void anEditToAnActionOrACommentIsNot() {
    assertThat(after("specs/qspinlock/QSpinLock.tla", "!.pending = TRUE", "!.pending = ~FALSE"))
        .isEmpty();
    assertThat(
            after("specs/qspinlock/QSpinLock.tla", "The word of a lock", "The one word of a lock"))
        .isEmpty();
  }
}
