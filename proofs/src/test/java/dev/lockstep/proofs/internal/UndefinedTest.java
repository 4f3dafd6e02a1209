package dev.lockstep.proofs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No proof rests on what TLA+ leaves undefined, wherever that stands, and the line is named. */
class UndefinedTest {
  private static final String MODULE =
      """
      CONSTANTS Tasks, None, Order, Limit
      ASSUME IsFiniteSet(Tasks) /\\ None \\notin Tasks /\\ Order \\in Seq(Nat) /\\ Limit \\in Nat
      VARIABLES a, q, f, r, n
      Init == a = {} /\\ q = <<>> /\\ f = [t \\in Tasks |-> 0] /\\ r = None /\\ n = 0
      Next == UNCHANGED <<a, q, f, r>> /\\ n' = n + 1
      Spec == Init /\\ [][Next]_<<a, q, f, r, n>>
      Claim == TRUE
      Steps == [][n' \\in Int]_n
      Types == a \\subseteq Tasks /\\ q \\in Seq(Nat) /\\ f \\in [Tasks -> Nat] /\\ r \\in {None} \\cup [k : Nat] /\\ n \\in Int
      Inductive == Types
      THEOREM Spec => []Claim
      THEOREM Spec => Steps
      """;

  @TempDir Path folder;

  private List<Finding> prove(String old, String changed) throws IOException {
    assertThat(MODULE).containsOnlyOnce(old);
    return Projects.prove(Projects.module(folder, "Own", MODULE.replace(old, changed)));
  }

  private static void assertUndefined(List<Finding> findings, String where) {
    assertThat(findings).extracting(Finding::outcome).containsOnly(Outcome.INCONCLUSIVE);
    assertThat(findings.get(findings.size() - 1).detail()).contains("Own.tla:" + where);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      Head(q) \\in Int; Head may be
      Len(Tail(q)) \\in Int; Tail may be
      Len(SubSeq(q, 1, 2)) \\in Int; SubSeq may reach
      q[0] \\in Int; a function or a sequence
      q[Len(q) + 1] \\in Int; a function or a sequence
      f[None] + 1 > f[None]; a function or a sequence
      [t \\in a |-> {t}][None] \\subseteq {None}; a function or a sequence
      \\A t \\in Tasks : [f EXCEPT ![t] = 1][None] = f[None]; a function or a sequence
      [f EXCEPT ![None] = 1][None] \\in Int; a function or a sequence
      r.k \\in Int; a field may be
      [r EXCEPT !.k = 1].k = 1; EXCEPT may change
      (CHOOSE i \\in 1..n : TRUE) \\in Int; CHOOSE may have
      (CASE n > 0 -> 1) = 1; a CASE may have no arm
      (CASE n >= 0 -> 1 [] n <= 0 -> 2) = (IF n >= 0 THEN 1 ELSE 2); a CASE may have two
      1 \\div n \\in Int; the divisor of \\div
      1 % (-2) \\in Int; the divisor of %
      Len(SelectSeq(q, LAMBDA i : q[i] > 0)) <= Len(q); a function or a sequence
      {q[i] : i \\in 0..1} \\subseteq Int; a function or a sequence
      Head(q) > 0 \\/ Head(q) <= 0; Head may be
      """)
  void aClaimAboutAnUndefinedValueIsNotProved(String claim, String why) throws IOException {
    assertUndefined(prove("Claim == TRUE", "Claim == " + claim), "9: " + why);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      Limit \\in Nat; Limit \\in Nat /\\ (Head(Order) \\notin Int \\/ Limit = 1); 4: Head
      Limit \\in Nat; Limit \\in {Head(Order)} /\\ (Limit \\notin Int \\/ Order # <<>>); 4: Head
      n = 0; n = Head(Order); 6: Head
      n' = n + 1; n' = Head(q); 7: Head
      n' = n + 1; n' \\in {f[None]}; 7: a function
      n' = n + 1; n' = n /\\ Head(q) \\notin Int; 7: Head
      n' = n + 1; IF Head(q) \\in Int THEN n' = n ELSE n' = 1; 7: Head
      n' = n + 1; CASE a = {} -> n' = n; 7: a CASE may have no arm
      n' = n + 1; CASE a = {} -> n' = 1 [] n = 0 -> n' = 2 [] OTHER -> n' = 3; 7: a CASE may have two
      Next ==; Next == \\E i \\in {j \\in {1} : <<1>>[2] # 1} :; 7: a function
      [n' \\in Int]; [Head(q') \\in Int]; 10: Head
      /\\ n \\in Int; /\\ n \\in Int /\\ r.k \\in Int; 11: a field
      /\\ n \\in Int; /\\ n \\in {i \\in Int : Head(Order) \\in Int}; 11: Head
      Inductive ==; VARIABLE h TrackedInit == Init /\\ h = 0 TrackedNext == Next /\\ h' = r.k Inductive == h \\in Int /\\; 12: a field
      """)
  void norIsOneWhoseSpecOrInvariantHasAnUndefinedValue(String old, String changed, String where)
      throws IOException {
    assertUndefined(prove(old, changed), where);
  }

  /** Z3 is told what some operators mean, also where they are never reached. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(CHOOSE i \\in {1} : Odd(i)) = 1",
        "(CHOOSE e \\in {[k |-> i] : i \\in {1}} : Odd(e.k)).k = 1",
        "Len(SelectSeq(<<1, 3>>, Odd)) = n",
        "Cardinality({t \\in {None} : Odd(IF t = None THEN 1 ELSE 3)}) = n"
      })
  void anUndefinedValueThatDoesNotMatterProvesNothingFalse(String unreached) throws IOException {
    List<Finding> findings =
        prove(
            "Claim == TRUE",
            "Odd(x) == [j \\in {2} |-> 0][x] = [j \\in {2} |-> 1][x] Claim == n < n /\\ "
                + unreached);

    assertThat(findings.get(0).detail()).contains("Inductive does not imply Claim");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "q # <<>> => Head(q) \\in Nat /\\ Len(Tail(q)) = Len(q) - 1",
        "r.k >= 0 \\/ r = None",
        "[f EXCEPT ![None] = @ + 1] = f /\\ [q EXCEPT ![0] = Head(q)] = q",
        "SubSeq(q, 1, Len(q)) = q /\\ SubSeq(q, 9, 8) = <<>>",
        "(CASE n >= 0 -> n [] n <= 0 -> -n) >= 0",
        "n = 2 * (n \\div 2) + (n % 2) /\\ (-1) \\div 2 = -1 /\\ (-1) % 2 = 1",
        "(CHOOSE s \\in {{}, a} : TRUE) \\subseteq a",
        "Len(CHOOSE s \\in {<<1>>, <<1, 2>>} : Len(s) > 1) = 2",
        "(CHOOSE e \\in {None, [k |-> n]} : e # None).k = n",
        "a # {} => (CHOOSE t \\in a : TRUE) = (CHOOSE u \\in a : TRUE)"
      })
  void whatIsDefinedWhereItMattersIsProved(String claim) throws IOException {
    assertThat(Outcome.of(prove("Claim == TRUE", "Claim == " + claim))).isEqualTo(Outcome.HOLDS);
  }
}
