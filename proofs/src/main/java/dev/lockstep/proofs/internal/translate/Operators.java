package dev.lockstep.proofs.internal.translate;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.value.Algebra;
import dev.lockstep.proofs.internal.value.Sequences;
import dev.lockstep.proofs.internal.value.SetValue;
import dev.lockstep.proofs.internal.value.Sets;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.internal.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The built-in operators, and those of the standard modules, that a proof may use. */
final class Operators {
  private static final Map<String, String> WORDS =
      Map.of(
          "$UnboundedForall",
          "\\A with no set",
          "$UnboundedExists",
          "\\E with no set",
          "$UnboundedChoose",
          "CHOOSE with no set",
          "$NonRecursiveFcnSpec",
          "a definition of the form f[x \\in S]",
          "$RecursiveFcnSpec",
          "a recursive function",
          "$CartesianProd",
          "\\X",
          "IsFiniteSet",
          "IsFiniteSet, except to ASSUME it of a constant");

  private final Translator translator;
  private final Algebra algebra;

  Operators(Translator translator) {
    this.translator = translator;
    algebra = translator.algebra;
  }

  static OutsideFragmentException unknown(String operator) {
    return new OutsideFragmentException(WORDS.getOrDefault(operator, operator));
  }

  Value apply(Expr.BuiltIn expr, Scope scope, Frame frame) {
    return new Call(expr, scope, frame).value();
  }

  private final class Call {
    private final String operator;
    private final List<Expr> parts;
    private final Scope scope;
    private final Frame frame;

    Call(Expr.BuiltIn expr, Scope scope, Frame frame) {
      operator = expr.operator();
      parts = expr.parts();
      this.scope = scope;
      this.frame = frame;
    }

    private Value of(Expr expr) {
      return translator.value(expr, scope, frame);
    }

    private Value part(int index) {
      return of(parts.get(index));
    }

    private Term formula(int index) {
      return translator.formula(parts.get(index), scope, frame);
    }

    private Term number(int index) {
      return algebra.term(part(index), Sort.INT);
    }

    private SetValue set(int index) {
      return algebra.set(part(index));
    }

    private Value.Sequence sequence(int index) {
      return algebra.sequence(part(index));
    }

    private Value next(int index) {
      return translator.value(parts.get(index), scope, frame.primed());
    }

    Value value() {
      Sets sets = algebra.sets;
      Sequences sequences = algebra.sequences;
      return switch (operator) {
        case "'" -> next(0);
        case "$IfThenElse" -> choice(formula(0), () -> part(1), () -> part(2));
        case "$Case" -> arms();
        case "BOOLEAN" ->
            sets.of(List.of(new Value.Scalar(Terms.TRUE), new Value.Scalar(Terms.FALSE)));
        case "STRING" -> sets.ofSort(Sort.TEXT, any -> Terms.TRUE);
        case "Int" -> sets.integers(any -> Terms.TRUE);
        case "Nat" -> sets.integers(number -> Terms.atMost(Terms.number(0), number));
        case ".." -> sets.range(number(0), number(1));
        case "$SetEnumerate" -> sets.of(parts.stream().map(this::of).toList());
        case "\\union" -> sets.union(set(0), set(1));
        case "\\intersect" -> set(0).where(set(1)::has);
        case "\\" -> set(0).where(set(1).contains().andThen(Terms::not));
        case "SUBSET" -> sets.subsets(set(0));
        case "$SetOfFcns" -> sets.functions(set(0), set(1));
        case "$SetOfRcds" -> sets.records(fields());
        case "$RcdConstructor" -> fields();
        case "$FcnApply", "$RcdSelect" -> algebra.apply(part(0), part(1));
        case "DOMAIN" -> domain(part(0));
        case "$Except" -> except();
        case "@" -> old();
        case "$Tuple" -> sequences.of(parts.stream().map(this::of).toList());
        case "Seq" -> sequences.over(set(0));
        case "Head" -> algebra.apply(sequence(0), new Value.Scalar(Terms.number(1)));
        case "Tail" -> sequences.tail(sequence(0));
        case "Append" -> sequences.concat(sequence(0), sequences.of(List.of(part(1))));
        case "\\o" -> sequences.concat(sequence(0), sequence(1));
        case "SubSeq" -> sequences.part(sequence(0), number(1), number(2));
        case "SelectSeq" ->
            sequences.select(sequence(0), translator.test(parts.get(1), scope, frame));
        default -> new Value.Scalar(term());
      };
    }

    private Term term() {
      return switch (operator) {
        case "TRUE", "OTHER" -> Terms.TRUE;
        case "FALSE" -> Terms.FALSE;
        case "\\lnot" -> Terms.not(formula(0));
        case "\\land", "$ConjList" -> Terms.and(until(Terms.FALSE));
        case "\\lor", "$DisjList" -> Terms.or(until(Terms.TRUE));
        case "=>" -> implication(formula(0));
        case "\\equiv" -> Terms.equal(formula(0), formula(1));
        case "=" -> algebra.equal(part(0), part(1));
        case "/=" -> Terms.not(algebra.equal(part(0), part(1)));
        case "UNCHANGED" -> algebra.equal(next(0), part(0));
        case "$SquareAct" -> Terms.or(formula(0), algebra.equal(next(1), part(1)));
        case "\\in" -> set(1).has(part(0));
        case "\\notin" -> Terms.not(set(1).has(part(0)));
        case "\\subseteq" -> set(0).isSubsetOf(set(1));
        case "+" -> Terms.plus(number(0), number(1));
        case "-" -> Terms.minus(number(0), number(1));
        case "*" -> Terms.times(number(0), number(1));
        case "\\div" -> Terms.quotient(number(0), number(1));
        case "%" -> Terms.remainder(number(0), number(1));
        case "-." -> Terms.minus(Terms.number(0), number(0));
        case "<" -> Terms.less(number(0), number(1));
        case ">" -> Terms.less(number(1), number(0));
        case "\\leq" -> Terms.atMost(number(0), number(1));
        case "\\geq" -> Terms.atMost(number(1), number(0));
        case "Len" -> sequence(0).length();
        case "Cardinality" -> algebra.cardinalities.of(set(0));
        default -> throw unknown(operator);
      };
    }

    private Term implication(Term premise) {
      return premise.equals(Terms.FALSE) ? Terms.TRUE : Terms.implies(premise, formula(1));
    }

    private List<Term> until(Term decisive) {
      List<Term> terms = new ArrayList<>();
      for (int i = 0; i < parts.size() && !terms.contains(decisive); i++) {
        terms.add(formula(i));
      }
      return terms;
    }

    private Value choice(Term condition, Supplier<Value> then, Supplier<Value> otherwise) {
      return condition.isLiteral()
          ? (condition.equals(Terms.TRUE) ? then : otherwise).get()
          : algebra.ite(condition, then.get(), otherwise.get());
    }

    /** Takes the first arm that applies. {@link Definedness} sees to it that no other differs. */
    private Value arms() {
      List<Term> tests = new ArrayList<>();
      for (int i = 0; i < parts.size() && !tests.contains(Terms.TRUE); i++) {
        tests.add(translator.formula(parts.get(i).parts().get(0), scope, frame));
      }
      Value value = Value.UNDEFINED;
      for (int i = tests.size() - 1; i >= 0; i--) {
        if (!tests.get(i).equals(Terms.FALSE)) {
          value = algebra.ite(tests.get(i), of(parts.get(i).parts().get(1)), value);
        }
      }
      return value;
    }

    private Value.Fields fields() {
      SortedMap<String, Value> fields = new TreeMap<>();
      parts.forEach(
          pair ->
              fields.put(
                  algebra.term(of(pair.parts().get(0)), Sort.TEXT).text(),
                  of(pair.parts().get(1))));
      return new Value.Fields(fields);
    }

    private Value domain(Value value) {
      return value instanceof Value.Mapping function
          ? function.domain()
          : algebra.sequences.domain(algebra.sequence(value));
    }

    private Value except() {
      Value value = part(0);
      for (Expr change : parts.subList(1, parts.size())) {
        value =
            translator.changed(
                value, change.parts().get(0).parts(), change.parts().get(1), scope, frame);
      }
      return value;
    }

    private Value old() {
      if (scope.old == null || !scope.old.frame().equals(frame.present)) {
        throw new OutsideFragmentException("@ under a prime");
      }
      return scope.old.value();
    }
  }
}
