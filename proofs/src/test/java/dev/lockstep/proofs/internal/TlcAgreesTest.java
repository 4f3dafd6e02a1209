package dev.lockstep.proofs.internal;

import static dev.lockstep.proofs.internal.Projects.are;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.smt.Z3;
import dev.lockstep.proofs.internal.translate.Encoding;
import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.tla.internal.TlcOutcome;
import dev.lockstep.tla.internal.TlcProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The translator and TLC read the specs alike, and TLC finds each invariant true. */
class TlcAgreesTest {
  private static final int TASKS = 3;

  @TempDir Path copy;

  private static Z3.Answer ask(Encoding encoding, int work, Term... conjuncts) {
    try (Z3 z3 =
        new Z3(encoding.script("", Terms.and(conjuncts)).toString(), Map.of("rlimit", work))) {
      return z3.answer;
    }
  }

  private static Map<String, Encoding.Transition> actions(Encoding encoding) {
    return IntStream.range(0, encoding.count() - 2)
        .mapToObj(encoding::action)
        .collect(Collectors.toMap(Encoding.Transition::name, each -> each));
  }

  /**
   * Returns the actions at whose sample the translation of one proof's spec differs from TLC's
   * reading of another's.
   */
  private static List<String> disagreements(Proof translated, Proof evaluated) {
    Map<String, Object> constants = Projects.constants(evaluated, TASKS, 2);
    Encoding small = new Encoding(translated, OptionalInt.of(TASKS));
    Encoding any = new Encoding(translated, OptionalInt.empty());
    Map<String, Encoding.Transition> smallActions = actions(small);
    Map<String, Encoding.Transition> anyActions = actions(any);
    SortedMap<String, Walks.Sample> samples = Walks.samples(evaluated, constants);
    assertThat(samples.size())
        .as("actions met, of " + smallActions.keySet())
        .isGreaterThan(smallActions.size() * 9 / 10);
    List<String> wrong = new ArrayList<>();
    samples.forEach(
        (name, sample) -> {
          Function<Encoding, Term> here =
              encoding ->
                  Terms.and(
                      are(encoding, encoding.constants(), constants),
                      are(encoding, encoding.state, sample.state()));
          BiFunction<Encoding, Encoding.Transition, Term> step =
              (encoding, action) ->
                  Terms.and(
                      action.guard(),
                      are(encoding, action.after(), sample.successors().get(name).get(0)));
          // All the non-steps from this state at once: those of this action, and of each that TLC
          // cannot take.
          Term nonStep =
              Terms.or(
                  smallActions.values().stream()
                      .filter(
                          action ->
                              action.name().equals(name)
                                  || !sample.successors().containsKey(action.name()))
                      .map(
                          action ->
                              Terms.and(
                                  action.guard(),
                                  Terms.not(
                                      Terms.or(
                                          sample
                                              .successors()
                                              .getOrDefault(action.name(), List.of())
                                              .stream()
                                              .map(next -> are(small, action.after(), next))
                                              .toList()))))
                      .toList());
          if (ask(small, 0, here.apply(small), step.apply(small, smallActions.get(name)))
              != Z3.Answer.SAT) {
            wrong.add(name + " lacks a step");
          }
          if (ask(any, 200_000, here.apply(any), step.apply(any, anyActions.get(name)))
              == Z3.Answer.UNSAT) {
            wrong.add(name + " lacks a step at any size");
          }
          if (ask(small, 0, here.apply(small), nonStep) != Z3.Answer.UNSAT) {
            wrong.add(name + " has a non-step");
          }
        });
    return wrong;
  }

  @Test
  void theRelationsAgreeForOsq() {
    theRelationsAgreeOnStepsAndNonSteps("osq");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "qspinlock",
        "mutex",
        "rwsem",
        "rt_mutex",
        "futex",
        "semaphore",
        "bit_spinlock",
        "qrwlock",
        "seqlock",
        "rwsem_xadd",
        "rt_spinlock",
        "rt_rwsem",
        "srcu",
        "percpu_rwsem",
        "hwspinlock",
        "ww_mutex"
      })
  void theRelationsAgreeOnStepsAndNonSteps(String name) {
    Proof proof = Projects.proof(Projects.HOME, name);

    assertThat(disagreements(proof, proof)).isEmpty();
  }

  @Test
  void aTranslationOfAnotherSpecIsCaught() throws IOException {
    Proof other =
        Projects.proof(
            Projects.edited(copy, "osq", "![next[t]].locked = TRUE", "![t].locked = TRUE"), "osq");

    assertThat(disagreements(other, Projects.proof(Projects.HOME, "osq")))
        .contains("Grant lacks a step", "Grant lacks a step at any size", "Grant has a non-step");
  }

  private static TlcOutcome checkInvariant(Proof proof, int tasks, int locks) {
    return TlcProcess.check(
        proof.with(
            Projects.constants(proof, tasks, locks), "INVARIANT Inductive\nCHECK_DEADLOCK FALSE\n"),
        states -> {});
  }

  @Test
  void theMutexsInvariantHoldsInEveryReachableState() {
    theInvariantHoldsInEveryReachableState("mutex", 2, 1);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "qspinlock, 2, 1",
    "osq, 3, 1",
    "rwsem, 2, 1",
    "rt_mutex, 2, 2",
    "futex, 2, 1",
    "bit_spinlock, 3, 1",
    "qrwlock, 2, 1",
    "rwsem_xadd, 2, 1",
    "ww_mutex, 2, 1"
  })
  void theInvariantHoldsInEveryReachableState(String name, int tasks, int locks) {
    TlcOutcome outcome = checkInvariant(Projects.proof(Projects.HOME, name), tasks, locks);

    assertThat(outcome).isInstanceOf(TlcOutcome.Passed.class);
    assertThat(outcome.states()).isGreaterThan(300);
  }

  @Test
  void aFalseInvariantIsRefuted() throws IOException {
    Proof proof =
        Projects.proof(
            Projects.edited(
                copy,
                "osq",
                "tail \\in Queued /\\ Trails(tail)",
                "tail \\in Queued /\\ Leads(tail)"),
            "osq");

    assertThat(checkInvariant(proof, 2, 1)).isInstanceOf(TlcOutcome.Refuted.class);
  }
}
