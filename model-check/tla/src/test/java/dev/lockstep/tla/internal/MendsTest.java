package dev.lockstep.tla.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The evaluator gives the right answer where TLC's own gives a wrong one. */
class MendsTest {
  private static final String INNER =
      """
      ---- MODULE Inner ----
      EXTENDS Naturals, Sequences, TLC
      VARIABLES p, a, list
      Same == p
      Set(v, n) == v' = n
      Stays == list' = SelectSeq(list, LAMBDA e : e # p') /\\ list' = list
      CanSelect == ENABLED (a' = 0 /\\ p' = 7 /\\ Stays)
      CanSort == ENABLED (a' = 0 /\\ p' = 7 /\\ SortSeq(<<1, 2>>, LAMBDA i, j : (p' = 7) = (i < j)) = <<2, 1>>)
      CanApply == ENABLED (a' = 0 /\\ p' = 7 /\\ [i \\in Nat |-> p]'[1] = 0)
      CanSetTwice == ENABLED (Set(p, 1) /\\ p' = 2)
      Can(A) == ENABLED (A /\\ p' = 2)
      CanByArgument == Can(p' = 1)
      CanAgree == Can(p' = 2) /\\ ENABLED (Set(p, 2) /\\ p' = 2)
      ====
      """;

  private static final String MODULE =
      """
      LOCAL INSTANCE FiniteSets
      VARIABLES a, b
      I == INSTANCE Inner WITH p <- a, a <- b, list <- <<7>>
      Init == a = 0 /\\ b = 0
      Copy(v) == a' \\in {1, 2} /\\ b' = v
      Via(w) == Copy(w + 0)
      Check(v) == a' \\in {1, 2} /\\ b' = 1 /\\ v = 2
      Nested(w) == LET u == w IN Check(u + 0)
      Moves(v) == v = 0 /\\ <<a' = 1 /\\ b' = 1>>_v
      Lazy == [i \\in Nat |-> FALSE]
      Now == [i \\in {0, 1} |-> a = i]
      Keys == SUBSET {1}
      Zero == [k \\in Keys |-> a]
      RECURSIVE Double(_, _)
      Double(n, v) == IF n = 0 THEN v ELSE Double(n - 1, (v + v) % 7)

      StaleArgument == Via(a')
      StaleInLet == Nested(a')
      StaleSubscript == Moves(a + 0)
      ExceptAsConjunct == [Lazy EXCEPT ![1] = TRUE][1] /\\ a' = 1 /\\ b' = 1
      PrimedFunction == a' = 1 /\\ Now'[1] /\\ b' = 1
      Recursion == a' = Double(60, a + 1) /\\ b' = 0
      Next == \\/ StaleArgument \\/ StaleInLet \\/ StaleSubscript
              \\/ ExceptAsConjunct \\/ PrimedFunction \\/ Recursion

      ExceptInTail == Tail([[i \\in 1..3 |-> a] EXCEPT ![2] = 5])[1] = 5
      ExceptInConcat == ([[i \\in 1..2 |-> a] EXCEPT ![1] = 5] \\o <<>>)[1] = 5
      SharedExcept == LET f == [Zero EXCEPT ![{}] = ({} :> 10)]
                          g == [f EXCEPT ![{1}] = 99]
                      IN  \\A h \\in {<<f, g>>} : h[1] = h[1] /\\ h[2] = h[2] /\\ DOMAIN h[2] = Keys
      EmptyDomains == [1..a -> {1}] = [1..a -> {2}] /\\ [1..a -> Nat] = [{} -> Nat \\X Nat]
      EmptyRanges == [{1} -> 1..a] = [{2} -> 1..a] /\\ [{1} -> {}] # [1..a -> {}]
      NestedEmpties == SUBSET [1..a -> {1}] = SUBSET [1..a -> {2}] /\\ [{1} -> {1}] # [{1} -> {2}]
      FiniteSets == /\\ IsFiniteSet([1..a -> Nat]) /\\ IsFiniteSet((1..a) \\X Nat)
                    /\\ IsFiniteSet([x : 1..a, y : Nat]) /\\ IsFiniteSet(Seq(1..a))
                    /\\ ~IsFiniteSet([{a} -> Nat]) /\\ ~IsFiniteSet(Seq({a}))
      Printed == \\A f \\in {<<[k \\in {2, 1} \\cup {a} |-> k] @@ (a - 1 :> 9)>>} : Print(f, f[1][2] = 2) /\\ f[1][2] = 2
      ExceptOfEvaluated == [TLCEval(<<a, 1, 2>>) EXCEPT ![1] = 5] = <<5, 1, 2>>
      Quotient == (a - 1) \\div 2 = a - 1
      EnabledSelect == ~I!CanSelect
      EnabledSort == ~I!CanSort
      EnabledApply == ~I!CanApply
      EnabledOperator == ~I!CanSetTwice
      EnabledArgument == ~I!CanByArgument
      EnabledBehindLet == ENABLED ((LET z == 0 IN a') = 1 /\\ I!Same' = 1)
      EnabledStill == I!CanAgree
      """;

  private static Evaluator spec;
  private static int[] initial;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("Inner.tla"), INNER);
    spec = Modules.load(folder, MODULE);
    initial = spec.initialStates().get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "ExceptInTail",
    "ExceptInConcat",
    "SharedExcept",
    "EmptyDomains",
    "EmptyRanges",
    "NestedEmpties",
    "FiniteSets",
    "Printed",
    "ExceptOfEvaluated",
    "Quotient",
    "EnabledSelect",
    "EnabledSort",
    "EnabledApply",
    "EnabledOperator",
    "EnabledArgument",
    "EnabledBehindLet",
    "EnabledStill"
  })
  void aTrueFormulaIsTrue(String name) {
    assertThat(spec.statePredicate(name).test(initial, initial)).isTrue();
  }

  /** With no value of an argument kept, the recursion would take 2^60 steps. */
  @ParameterizedTest
  @Timeout(value = 1, unit = TimeUnit.HOURS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @CsvSource({
    "0, a = 1 /\\ b = 1; a = 2 /\\ b = 2",
    "1, a = 2 /\\ b = 1",
    "2, a = 1 /\\ b = 1",
    "3, a = 1 /\\ b = 1",
    "4, a = 1 /\\ b = 1",
    "5, a = 1 /\\ b = 0"
  })
  void anActionHasItsSuccessors(int action, String successors) {
    assertThat(spec.successors(action, initial))
        .as(spec.actions().get(action).name())
        .map(state -> Values.stateText(spec.named(state)))
        .containsExactly(successors.split("; ", -1));
  }

  @Test
  void aPredicateIsWhatTheConfigurationMakesIt(@TempDir Path folder) throws IOException {
    Path module = Modules.write(folder, "VARIABLE x Init == x = 0 Next == x' = x Fine == x = 0");
    Evaluator replaced = Evaluator.load(Model.of(module, 1, Map.of("Fine", "FALSE")));
    int[] state = replaced.initialStates().get(0);

    assertThat(replaced.statePredicate("Fine").test(state, state)).isFalse();
  }
}
