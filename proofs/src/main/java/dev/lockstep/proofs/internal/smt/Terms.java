package dev.lockstep.proofs.internal.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongBinaryOperator;

/** Makes terms, and works out at once what is constant. */
public final class Terms {
  public static final Term TRUE = literal("true", Sort.BOOL);
  public static final Term FALSE = literal("false", Sort.BOOL);

  private Terms() {}

  public static Term literal(String text, Sort sort) {
    return new Term(Term.Form.LITERAL, text, sort, List.of(), null);
  }

  public static Term number(long value) {
    return literal(Long.toString(value), Sort.INT);
  }

  public static Term truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Term variable(String name, Sort sort) {
    return new Term(Term.Form.BOUND, name, sort, List.of(), null);
  }

  private static Term operator(String name, Sort sort, Term... arguments) {
    return new Term(Term.Form.OPERATOR, name, sort, List.of(arguments), null);
  }

  public static Term not(Term term) {
    return term.isLiteral()
        ? truth(term.equals(FALSE))
        : term.is("not") ? term.body() : operator("not", Sort.BOOL, term);
  }

  public static Term and(Term... terms) {
    return and(List.of(terms));
  }

  public static Term and(List<Term> terms) {
    Term all = junction("and", TRUE, terms);
    List<Term> fixed =
        conjuncts(all).stream()
            .filter(part -> part.is("=") && part.body().isLiteral())
            .map(part -> part.arguments.get(0))
            .toList();
    // A term cannot be two literals.
    return fixed.size() > 1 && Set.copyOf(fixed).size() < fixed.size() ? FALSE : all;
  }

  /** Returns a disjunction, with the conjuncts that all its parts have in front of it. */
  public static Term factored(List<Term> cases) {
    List<Term> possible = cases.stream().filter(each -> !each.equals(FALSE)).toList();
    if (possible.isEmpty()) {
      return FALSE;
    }
    List<Term> common =
        conjuncts(possible.get(0)).stream()
            .filter(part -> possible.stream().allMatch(each -> conjuncts(each).contains(part)))
            .toList();
    return and(
        and(common),
        or(
            possible.stream()
                .map(
                    each ->
                        and(
                            conjuncts(each).stream()
                                .filter(part -> !common.contains(part))
                                .toList()))
                .toList()));
  }

  public static Term or(Term... terms) {
    return or(List.of(terms));
  }

  public static Term or(List<Term> terms) {
    return junction("or", FALSE, terms);
  }

  private static Term junction(String name, Term neutral, List<Term> terms) {
    Set<Term> parts = new LinkedHashSet<>();
    terms.forEach(term -> parts.addAll(term.is(name) ? term.arguments : List.of(term)));
    parts.remove(neutral);
    if (parts.contains(not(neutral))
        || parts.stream().anyMatch(part -> part.is("not") && parts.contains(part.body()))) {
      return not(neutral);
    }
    return parts.size() > 1
        ? operator(name, Sort.BOOL, parts.toArray(Term[]::new))
        : parts.stream().findFirst().orElse(neutral);
  }

  public static List<Term> conjuncts(Term term) {
    return term.is("and") ? term.arguments : List.of(term);
  }

  public static Term implies(Term premise, Term conclusion) {
    return or(not(premise), conclusion);
  }

  public static Term ite(Term condition, Term then, Term otherwise) {
    if (condition.isLiteral() || then.equals(otherwise)) {
      return condition.equals(FALSE) ? otherwise : then;
    }
    if (then.is("ite") && then.arguments.get(0).equals(condition)) {
      return ite(condition, then.arguments.get(1), otherwise);
    }
    if (then.sort.equals(Sort.BOOL) && (then.isLiteral() || otherwise.isLiteral())) {
      return then.equals(FALSE) || otherwise.equals(FALSE)
          ? or(and(condition, then), and(not(condition), otherwise))
          : and(implies(condition, then), or(condition, otherwise));
    }
    return operator("ite", then.sort, condition, then, otherwise);
  }

  public static Term equal(Term left, Term right) {
    if (left.equals(right) || (left.isLiteral() && right.isLiteral())) {
      return truth(left.equals(right));
    }
    if (left.isLiteral()) {
      return equal(right, left);
    }
    if (right.isLiteral() && right.sort.equals(Sort.BOOL)) {
      return right.equals(TRUE) ? left : not(left);
    }
    if (right.isLiteral() && left.is("ite")) {
      return ite(
          left.arguments.get(0),
          equal(left.arguments.get(1), right),
          equal(left.arguments.get(2), right));
    }
    return operator("=", Sort.BOOL, left, right);
  }

  private static boolean areNumbers(Term left, Term right) {
    return left.isLiteral() && right.isLiteral();
  }

  /** Leaves to the solver what a long cannot hold. */
  private static Term arithmetic(String name, Term left, Term right, LongBinaryOperator exactly) {
    try {
      return areNumbers(left, right)
          ? number(exactly.applyAsLong(left.number().orElseThrow(), right.number().orElseThrow()))
          : operator(name, Sort.INT, left, right);
    } catch (ArithmeticException e) {
      return operator(name, Sort.INT, left, right);
    }
  }

  public static Term plus(Term left, Term right) {
    return arithmetic("+", left, right, Math::addExact);
  }

  public static Term minus(Term left, Term right) {
    return arithmetic("-", left, right, Math::subtractExact);
  }

  public static Term times(Term left, Term right) {
    return arithmetic("*", left, right, Math::multiplyExact);
  }

  /** Rounds down. It means nothing unless the divisor is positive. */
  public static Term quotient(Term dividend, Term divisor) {
    return arithmetic("div", dividend, divisor, Math::floorDiv);
  }

  /** Returns what {@link #quotient} leaves. */
  public static Term remainder(Term dividend, Term divisor) {
    return arithmetic("mod", dividend, divisor, Math::floorMod);
  }

  public static Term atMost(Term left, Term right) {
    return areNumbers(left, right)
        ? truth(left.number().orElseThrow() <= right.number().orElseThrow())
        : operator("<=", Sort.BOOL, left, right);
  }

  public static Term less(Term smaller, Term greater) {
    return not(atMost(greater, smaller));
  }

  /** Takes a term of a sort from {@link Sort#sets}. */
  public static Term has(Term set, Term member) {
    return operator("select", Sort.BOOL, set, member);
  }

  /** Returns a term with other arguments. */
  static Term rebuilt(Term term, List<Term> arguments) {
    if (arguments.equals(term.arguments)) {
      return term;
    }
    return switch (term.form == Term.Form.OPERATOR ? term.head : "") {
      case "not" -> not(arguments.get(0));
      case "and" -> and(arguments);
      case "or" -> or(arguments);
      case "ite" -> ite(arguments.get(0), arguments.get(1), arguments.get(2));
      case "=" -> equal(arguments.get(0), arguments.get(1));
      case "+" -> plus(arguments.get(0), arguments.get(1));
      case "-" -> minus(arguments.get(0), arguments.get(1));
      case "<=" -> atMost(arguments.get(0), arguments.get(1));
      default -> new Term(term.form, term.head, term.sort, arguments, term.unknown);
    };
  }

  /**
   * Puts a term for each free use of a variable. A quantifier that would capture a variable of that
   * term has its own renamed.
   */
  public static Term substitute(Term term, Term variable, Term value) {
    if (!term.freeVariables().contains(variable)) {
      return term;
    }
    if (term.equals(variable)) {
      return value;
    }
    if (term.form != Term.Form.FOR_ALL) {
      return rebuilt(
          term, term.arguments.stream().map(part -> substitute(part, variable, value)).toList());
    }
    List<Term> bound = new ArrayList<>(term.variables());
    Term body = term.body();
    for (int i = 0; i < bound.size(); i++) {
      Term old = bound.get(i);
      Term renamed = old;
      if (value.freeVariables().contains(old)) {
        while (value.freeVariables().contains(renamed)
            || body.freeVariables().contains(renamed)
            || bound.contains(renamed)) {
          renamed = variable(renamed.head + "_", old.sort);
        }
        body = substitute(body, old, renamed);
        bound.set(i, renamed);
      }
    }
    return forAll(bound, substitute(body, variable, value));
  }

  public static Term forAll(List<Term> variables, Term body) {
    Term result = body;
    for (int i = variables.size() - 1; i >= 0; i--) {
      result = forAll(variables.get(i), result);
    }
    return result;
  }

  /** Z3 does best with flat clauses, so this splits conjunctions and joins nested quantifiers. */
  public static Term forAll(Term variable, Term body) {
    if (!body.freeVariables().contains(variable)) {
      return body;
    }
    if (body.is("and")) {
      return and(body.arguments.stream().map(part -> forAll(variable, part)).toList());
    }
    List<Term> guards =
        body.is("or") ? body.arguments.subList(0, body.arguments.size() - 1) : List.of();
    Term guard = or(guards);
    Term last = body.is("or") ? body.body() : body;
    if (last.is("and")) {
      return and(last.arguments.stream().map(part -> forAll(variable, or(guard, part))).toList());
    }
    List<Term> arguments = new ArrayList<>(List.of(variable));
    if (last.form == Term.Form.FOR_ALL
        && !last.variables().contains(variable)
        && Collections.disjoint(last.variables(), guard.freeVariables())) {
      arguments.addAll(last.variables());
      arguments.add(or(guard, last.body()));
    } else {
      arguments.add(body);
    }
    return new Term(Term.Form.FOR_ALL, "forall", Sort.BOOL, arguments, null);
  }
}
