package dev.lockstep.tla.internal;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes small specs that use functions in many ways. A word in capitals after # is a gap. */
final class RandomSpecs {
  private static final String MODULE =
      """
      VARIABLES f, g, n, r
      vars == <<f, g, n, r>>
      Zero == [u \\in Tasks |-> 0]
      Id(v) == v
      Init == f = Zero /\\ g = Zero /\\ n = 0 /\\ r = [u \\in Tasks |-> [a |-> 0, q |-> <<>>]]
      A(t) == #ACTION
      B(t) == #ACTION
      C(t) == #ACTION
      Steps == \\E t \\in Tasks : A(t) \\/ B(t) \\/ C(t)
      Half == (\\E t \\in Tasks : f' = #FUNCTION /\\ UNCHANGED <<g, r>>) /\\ n' = 1 - n
      Next == (Steps /\\ \\A t \\in Tasks : #STEP \\/ #STEP) \\/ #OTHER
      I == INSTANCE Inner WITH h <- [t \\in Tasks |-> #BIT], m <- n
      Spec == Init /\\ [][Next]_vars /\\ \\A t \\in Tasks : WF_vars(A(t)) /\\ SF_f(B(t))
      Invariant == \\E t \\in Tasks : #TEST \\/ #TEST \\/ #TEST
      Stepwise == [][\\E t \\in Tasks : #STEP \\/ #STEP]_<<f, n + 1>>
      Refines == I!Safety
      Able == \\A t \\in Tasks : I!CanFlip(t) /\\ (I!CanSetTwice => #TEST)
      Fair == I!Fairness
      Within == \\E t \\in Tasks : #TEST \\/ #TEST
      Along == \\E t \\in Tasks : #STEP
      Recurs == \\A t \\in Tasks : []<>(#TEST \\/ #TEST)
      Leads == \\A t \\in Tasks : (#TEST /\\ #TEST) ~> (#TEST \\/ #TEST)
      """;

  static final String INNER =
      """
      ---- MODULE Inner ----
      CONSTANT Tasks
      VARIABLES h, m
      Move(t) == (\\E b \\in {0, 1} : h' = [h EXCEPT ![t] = b]) /\\ (h[t] = 0 \\/ UNCHANGED m)
      Safety == [][\\E t \\in Tasks : Move(t)]_<<h, m>>
      Fairness == \\A t \\in Tasks : WF_h(Move(t))
      Can(A) == ENABLED (A /\\ m' = 0)
      CanFlip(t) == Can(h' = [h EXCEPT ![t] = IF @ = 0 THEN 1 ELSE 0])
      CanSetTwice == Can(m' = 1)
      ====
      """;

  private static final List<String> ACTIONS =
      List.of(
          "#TEST /\\ f' = #FUNCTION /\\ UNCHANGED <<g, n, r>>",
          "f' = #FUNCTION /\\ g' = #FUNCTION /\\ UNCHANGED <<n, r>>",
          "g' = [g EXCEPT ![t] = 1 - @] /\\ n' = #BIT /\\ UNCHANGED <<f, r>>",
          "f' = [f EXCEPT ![t] = 1 - @] /\\ g' = [g EXCEPT ![t] = f'[t]] /\\ UNCHANGED <<n, r>>",
          "UNCHANGED <<f, g, r>> /\\ n' \\in {f'[t], #BIT} /\\ n' \\in {0, #BIT}",
          "f' \\in {#FUNCTION, g} /\\ UNCHANGED <<g, n, r>> /\\ (#TEST \\/ UNCHANGED f)",
          "r' = [r EXCEPT ![t].a = #BIT] /\\ IF #TEST THEN UNCHANGED <<f, g, n>>"
              + " ELSE f' = g /\\ g' = f /\\ n' = 0",
          "r' = [r EXCEPT ![t].q = IF @ = <<>> THEN <<Zero>> ELSE Tail(@)] /\\ g' = g"
              + " /\\ f' = #FUNCTION /\\ n' = #BIT",
          "LET v == #BIT IN f' = [f EXCEPT ![t] = v] /\\ n' = v /\\ UNCHANGED <<g, r>>");

  private static final List<String> FUNCTIONS =
      List.of(
          "f",
          "g",
          "Id(g)",
          "[f EXCEPT ![t] = #BIT]",
          "[g EXCEPT ![t] = 1 - @]",
          "[[f EXCEPT ![t] = 0] EXCEPT ![t] = 1 - @]",
          "[u \\in DOMAIN f |-> IF u = t THEN #BIT ELSE g[u]]",
          "((t :> #BIT) @@ f)",
          "<<f, g>>[1 + #BIT]",
          "(IF #TEST THEN f ELSE Zero)");

  private static final List<String> BITS =
      List.of(
          "0", "1", "n", "f[t]", "g[t]", "(1 - f[t])", "r[t].a", "Len(r[t].q)", "(#FUNCTION)[t]");

  private static final List<String> TESTS =
      List.of(
          "(#BIT = #BIT)",
          "(#BIT = 0)",
          "(#FUNCTION = #FUNCTION)",
          "(f \\in {g, #FUNCTION})",
          "(g \\in [Tasks -> {#BIT}])",
          "(\\E w \\in Tasks \\ {t} : f[w] = #BIT)",
          "(r[t].q = <<f>>)",
          "(ENABLED (f' = #FUNCTION /\\ f'[t] = 1))");

  private static final List<String> STEPS =
      List.of(
          "(f' = #FUNCTION)",
          "(g'[t] = #BIT)",
          "(#BIT)' = #BIT",
          "(#FUNCTION)' = #FUNCTION",
          "UNCHANGED f",
          "UNCHANGED <<g, n>>",
          "([f' EXCEPT ![t] = 0] = [f EXCEPT ![t] = 0])",
          "(n' = 1 => #TEST)");

  private final Random random;
  private int picks;

  private RandomSpecs(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static String module(long seed) {
    return new RandomSpecs(seed).filled(MODULE);
  }

  private String filled(String text) {
    return Pattern.compile("#([A-Z]+)")
        .matcher(text)
        .replaceAll(gap -> Matcher.quoteReplacement(filled(withFreshNames(pick(gap.group(1))))));
  }

  /** TLA+ lets no bound name hide another. */
  private String withFreshNames(String text) {
    return text.replaceAll("\\b[uw]\\b", "$0" + ++picks);
  }

  private String pick(String gap) {
    List<String> choices =
        switch (gap) {
          case "ACTION" -> ACTIONS;
          case "FUNCTION" -> FUNCTIONS;
          case "BIT" -> BITS;
          case "TEST" -> TESTS;
          case "STEP" -> STEPS;
          default -> List.of("Half", "FALSE");
        };
    return choices.get(random.nextInt(choices.size()));
  }
}
