package dev.lockstep.proofs.internal;

import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes random formulas of the fragment, and random states to read them in. A formula is well
 * typed, but need not be defined.
 */
final class Formulas {
  static final List<ModelValue> TASKS = IntStream.range(0, 3).mapToObj(ModelValue::task).toList();

  /** The variable {@code odd} is for {@link #TOTAL}. */
  static final String SPEC =
      """
      CONSTANTS Tasks, None
      ASSUME IsFiniteSet(Tasks) /\\ None \\notin Tasks
      VARIABLES a, f, g, n, odd, q, r, w
      vars == <<a, f, g, n, odd, q, r, w>>
      Init == a = {} /\\ f = [t \\in Tasks |-> 0] /\\ g = [t \\in Tasks |-> {}] /\\ n = 0 /\\ odd = FALSE
          /\\ q = <<>> /\\ r = None /\\ w = [t \\in Tasks |-> None]
      Next == UNCHANGED vars
      Spec == Init /\\ [][Next]_vars
      Types == a \\in SUBSET Tasks /\\ f \\in [Tasks -> Int] /\\ g \\in [Tasks -> SUBSET Tasks] /\\ n \\in Int
          /\\ odd \\in BOOLEAN /\\ q \\in Seq(Tasks) /\\ r \\in {None} \\cup [key : Int, task : Tasks]
          /\\ w \\in [Tasks -> Tasks \\cup {None}]
      Inductive == Types
      Count(P(_)) == Cardinality({t \\in Tasks : P(t)})
      All(S, P(_)) == \\A t \\in S : P(t)
      """;

  /** Each operator that is not defined everywhere. */
  static final String PARTIAL =
      """
      First(s) == Head(s)
      Rest(s) == Tail(s)
      Part(s, i, j) == SubSeq(s, i, j)
      Nth(s, i) == s[i]
      NumberAt(h, x) == h[x]
      TaskAt(h, x) == h[x]
      SetAt(h, x) == h[x]
      Key(e) == e.key
      Rekeyed(e, i) == [e EXCEPT !.key = @ + i]
      Only(S) == CHOOSE t \\in S : TRUE
      Entry(S) == CHOOSE e \\in S : TRUE
      Quotient(i, j) == i \\div j
      Remainder(i, j) == i % j
      Either(p, i, o, j) == CASE p -> i [] o -> j
      """;

  /** The same, with two different values for what is undefined. */
  static final String TOTAL =
      """
      AnyTask == IF odd THEN None ELSE CHOOSE t \\in Tasks : TRUE
      AnyNumber == IF odd THEN -7 ELSE 1
      AnyQueue == IF odd THEN <<>> ELSE <<AnyTask>>
      First(s) == IF s = <<>> THEN AnyTask ELSE Head(s)
      Rest(s) == IF s = <<>> THEN AnyQueue ELSE Tail(s)
      Part(s, i, j) == IF j < i \\/ (0 < i /\\ j <= Len(s)) THEN SubSeq(s, i, j) ELSE AnyQueue
      Nth(s, i) == IF i \\in DOMAIN s THEN s[i] ELSE AnyTask
      NumberAt(h, x) == IF x \\in DOMAIN h THEN h[x] ELSE AnyNumber
      TaskAt(h, x) == IF x \\in DOMAIN h THEN h[x] ELSE AnyTask
      SetAt(h, x) == IF x \\in DOMAIN h THEN h[x] ELSE IF odd THEN {None} ELSE {}
      Key(e) == IF e = None THEN AnyNumber ELSE e.key
      Rekeyed(e, i) == IF e = None THEN [key |-> AnyNumber, task |-> AnyTask] ELSE [e EXCEPT !.key = @ + i]
      Only(S) == IF S = {} THEN AnyTask ELSE CHOOSE t \\in S : TRUE
      Entry(S) == IF S = {} THEN [key |-> AnyNumber, task |-> AnyTask] ELSE CHOOSE e \\in S : TRUE
      Quotient(i, j) == IF j > 0 THEN i \\div j ELSE AnyNumber
      Remainder(i, j) == IF j > 0 THEN i % j ELSE AnyNumber
      Either(p, i, o, j) == IF p /\\ o THEN (IF odd THEN j ELSE i) ELSE IF p THEN i ELSE IF o THEN j ELSE AnyNumber
      """;

  /**
   * The forms of each type, after those that need no operand. {@code <B>} is an operand of type B.
   * {@code <T=>} is a new name of type T, which an operand {@code <B+>} may use. N is the size of a
   * set whose members are tested by a size.
   */
  private static final Map<Character, List<List<String>>> FORMS =
      Map.of(
          'B',
          forms(
              "<T> = <T>; <T> \\in <S>; <I> < <I>",
              """
              ~<B>; <B> /\\ <B>; <B> \\/ <B>; <B> => <B>; <B> <=> <B>; IF <B> THEN <B> ELSE <B>
              <I> = <I>; <I> <= <I>; <I> > <I>; <I> \\in Int; <I> \\in Nat; <I> \\in 0..2; <T> # <T>
              <T> \\in <S>; <T> \\notin <S>; <S> \\subseteq <S>; <S> = <S>; <S> \\subseteq Tasks
              <Q> = <Q>; <Q> \\in Seq(<S>); <F> = <F>; <F> \\in [<S> -> Nat]; <R> = <R>
              <R> \\in [key : Nat, task : <S>]; \\A <T=> \\in <S> : <B+>; \\E <T=> \\in <S> : <B+>
              \\A <T=>, <T=> \\in <S> : <B+>; \\E <I=> \\in DOMAIN <Q> : <B+>; \\A <I=> \\in 1..2 : <B+>
              \\E <S=> \\in SUBSET a : <B+>; LET <S=> == <S> IN <B+>; LET <B=> == <B> IN <B+>
              All(<S>, LAMBDA <T=> : <B+>); Count(LAMBDA <T=> : <B+>) > <I>
              Cardinality({<T=> \\in Tasks : <B+>}) = <I>; <N> = <N>; <N> < <N>; <N> > <I>"""),
          'N',
          forms(
              "Count(LAMBDA <T=> : Cardinality({<T=> \\in a : <T+> # <T+>}) > 0)",
              """
              Count(LAMBDA <T=> : Count(LAMBDA <T=> : <B+>) > 0)
              Count(LAMBDA <T=> : Count(LAMBDA <T=> : TaskAt(w, <T+>) = <T+>) > 0)
              Count(LAMBDA <T=> : Count(LAMBDA <T=> : <T+> \\in SetAt(g, <T+>)) = 1)"""),
          'I',
          forms(
              "0; 1; 2; n; Len(q); NumberAt(f, <T>)",
              """
              <I> + <I>; <I> - <I>; 2 * <I>; -<I>; Quotient(<I>, <I>); Remainder(<I>, <I>); Len(<Q>)
              NumberAt(<F>, <T>); Key(<R>); IF <B> THEN <I> ELSE <I>; Either(<B>, <I>, <B>, <I>)
              CASE <B> -> <I> [] OTHER -> <I>; LET <T=> == <T> IN <I+>; Cardinality(<S>)
              Cardinality({<T=> \\in <S> : <B+>}); Count(LAMBDA <T=> : <B+>)
              Count(LAMBDA <T=> : <I+> > 0); Cardinality({<T=> \\in Tasks : Cardinality(<S+>) = 1})"""),
          'T',
          forms(
              "None; First(q); Nth(q, 2)",
              """
              First(<Q>); Nth(<Q>, <I>); TaskAt(w, <T>); TaskAt(w, <T>); Only(<S>)
              Only({<T=> \\in <S> : <B+>}); IF <B> THEN <T> ELSE <T>"""),
          'S',
          forms(
              "a; Tasks; {<T>}; SetAt(g, <T>)",
              """
              {<T>, <T>}; <S> \\cup <S>; <S> \\cap <S>; <S> \\ <S>; {<T=> \\in <S> : <B+>}
              {<T=> \\in Tasks : <B+>}; {<T+> : <T=> \\in <S>}; {q[i] : i \\in DOMAIN q}; DOMAIN <F>
              SetAt(g, <T>); IF <B> THEN <S> ELSE {}"""),
          'Q',
          forms(
              "q; q; <<>>; << <T>, <T> >>",
              """
              Rest(<Q>); Append(<Q>, <T>); <Q> \\o <Q>; Part(<Q>, <I>, <I>); [<Q> EXCEPT ![<I>] = <T>]
              SelectSeq(<Q>, LAMBDA <T=> : <B+>); IF <B> THEN <Q> ELSE <Q>"""),
          'F',
          forms(
              "f",
              """
              [<T=> \\in <S> |-> <I+>]; [<F> EXCEPT ![<T>] = <I>]; IF <B> THEN <F> ELSE <F>
              [<F> EXCEPT ![<T>] = @ + 1, ![<T>] = @ - <I>]"""),
          'R',
          forms(
              "r; r; [key |-> <I>, task |-> <T>]",
              """
              Rekeyed(<R>, <I>); IF <B> THEN <R> ELSE None; [key |-> <I>, task |-> <T>]
              Entry({<R>, <R>}); Entry({[key |-> <I+>, task |-> <T+>] : <T=> \\in <S>})"""));

  private static final Pattern HOLE = Pattern.compile("<([A-Z])([=+]?)>");

  private final Random random;
  private int names;

  Formulas(long seed) {
    random = new Random(seed);
  }

  private static List<List<String>> forms(String simple, String compound) {
    return Stream.of(simple, compound).map(text -> List.of(text.split("; |\n"))).toList();
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String formula() {
    return of('B', 2 + random.nextInt(3), List.of());
  }

  /** A name begins with its type. */
  private String of(char type, int depth, List<String> bound) {
    List<String> fitting = bound.stream().filter(name -> name.charAt(0) == type).toList();
    boolean simple = depth <= 0 || random.nextInt(8) == 0;
    if (!fitting.isEmpty() && random.nextInt(10) < (simple ? 9 : 6)) {
      return oneOf(fitting);
    }
    String form = oneOf(FORMS.get(type).get(simple ? 0 : 1));
    List<String> fresh =
        HOLE.matcher(form)
            .results()
            .filter(hole -> hole.group(2).equals("="))
            .map(hole -> hole.group(1) + names++)
            .toList();
    List<String> inner = Stream.concat(bound.stream(), fresh.stream()).toList();
    List<String> undeclared = new ArrayList<>(fresh);
    return HOLE.matcher("(" + form + ")")
        .replaceAll(
            hole ->
                Matcher.quoteReplacement(
                    hole.group(2).equals("=")
                        ? undeclared.remove(0)
                        : of(
                            hole.group(1).charAt(0),
                            depth - 1,
                            hole.group(2).isEmpty() ? bound : inner)));
  }

  Map<String, Object> state() {
    Supplier<Object> number = () -> random.nextInt(5) - 1;
    Supplier<Object> set =
        () -> TASKS.stream().filter(task -> random.nextBoolean()).collect(Collectors.toSet());
    Function<Supplier<Object>, Object> function =
        values -> TASKS.stream().collect(Collectors.toMap(task -> task, task -> values.get()));
    return Map.of(
        "a", set.get(),
        "f", function.apply(number),
        "g", function.apply(set),
        "n", number.get(),
        "q", Stream.generate(() -> oneOf(TASKS)).limit(oneOf(List.of(0, 1, 2, 2, 3, 3))).toList(),
        "r", oneOf(List.of(ModelValue.NONE, Map.of("key", number.get(), "task", oneOf(TASKS)))),
        "w", function.apply(() -> random.nextInt(4) == 0 ? ModelValue.NONE : oneOf(TASKS)));
  }
}
