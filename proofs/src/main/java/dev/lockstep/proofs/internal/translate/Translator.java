package dev.lockstep.proofs.internal.translate;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.value.Algebra;
import dev.lockstep.proofs.internal.value.JavaValues;
import dev.lockstep.proofs.internal.value.Name;
import dev.lockstep.proofs.internal.value.SetValue;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Extent;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Gives the value of an expression in a state or a step. */
final class Translator {
  /** An expression with what its names stand for. */
  record Closure(Expr expr, Scope scope) {}

  final Algebra algebra;
  final Map<Symbol, Value> constants = new LinkedHashMap<>();
  final Set<Term> strings = new LinkedHashSet<>();
  private final Operators operators;
  private final IdentityHashMap<Expr, Boolean> primed = new IdentityHashMap<>();
  private int depth;

  Translator(Algebra algebra) {
    this.algebra = algebra;
    operators = new Operators(this);
  }

  static SpecException refusal(Expr expr, String what) {
    return new SpecException(expr.place() + ": a proof cannot use " + what);
  }

  /** Gives a refusal the line of an expression, unless it has that of one inside. */
  static <T> T at(Expr expr, Supplier<T> work) {
    try {
      return work.get();
    } catch (OutsideFragmentException e) {
      throw refusal(expr, String.valueOf(e.getMessage()));
    }
  }

  /** As {@link #at}, for work that goes on into the expression. Arguments make that go deep. */
  <T> T inside(Expr expr, Supplier<T> work) {
    if (depth >= Extent.MAX_DEPTH) {
      throw Extent.tooDeep(expr.place());
    }
    depth++;
    try {
      algebra.logic.step();
      return work.get();
    } catch (OutsideFragmentException e) {
      throw refusal(expr, String.valueOf(e.getMessage()));
    } finally {
      depth--;
    }
  }

  Term formula(Expr expr, Scope scope, Frame frame) {
    return at(expr, () -> algebra.term(value(expr, scope, frame), Sort.BOOL));
  }

  SetValue set(Expr expr, Scope scope, Frame frame) {
    return at(expr, () -> algebra.set(value(expr, scope, frame)));
  }

  /**
   * Makes a value that can be any which a type allows: {@code x \in S} or {@code x \subseteq S}.
   */
  Value anyValueOf(Expr type, Name name) {
    SetValue set = set(type.parts().get(1), Scope.EMPTY, new Frame(Map.of()));
    return at(
        type, () -> (Shapes.is(type, "\\in") ? set : algebra.sets.subsets(set)).pick().apply(name));
  }

  Value value(Expr expr, Scope scope, Frame frame) {
    return inside(
        expr,
        () -> {
          if (expr instanceof Expr.Literal literal) {
            if (literal.value() instanceof String text) {
              strings.add(Terms.literal(text, Sort.TEXT));
            }
            return new JavaValues(algebra).from(literal.value());
          }
          if (expr instanceof Expr.BuiltIn builtIn) {
            return operators.apply(builtIn, scope, frame);
          }
          if (expr instanceof Expr.Binder binder) {
            return binder(binder, scope, frame);
          }
          if (expr instanceof Expr.Use use && use.parts().isEmpty()) {
            Optional<Value> named = named(use.symbol(), scope, frame);
            if (named.isPresent()) {
              return named.get();
            }
          }
          Closure inner =
              unfold(new Closure(expr, scope))
                  .orElseThrow(() -> new OutsideFragmentException("a constant operator"));
          return value(inner.expr(), inner.scope(), frame);
        });
  }

  private Optional<Value> named(Symbol symbol, Scope scope, Frame frame) {
    Scope.Binding binding = scope.get(symbol);
    if (binding instanceof Scope.Known known) {
      return Optional.of(known.value());
    }
    if (binding instanceof Scope.Deferred deferred) {
      return Optional.of(force(deferred, frame));
    }
    if (symbol.sort == Symbol.Sort.DEFINITION) {
      return Optional.empty();
    }
    Value value = (symbol.sort == Symbol.Sort.CONSTANT ? constants : frame.now).get(symbol);
    if (value == null) {
      throw new OutsideFragmentException(symbol + " before it has a value");
    }
    return Optional.of(value);
  }

  /** Some operators make new unknowns, so two uses of one name have to share a value. */
  private Value force(Scope.Deferred deferred, Frame frame) {
    Map<Frame, Value> values = deferred.values();
    if (values == null) {
      return value(deferred.expr(), deferred.scope(), frame);
    }
    Value known = values.get(frame.present);
    if (known == null) {
      known =
          algebra.logic.within(
              deferred.bound(), () -> value(deferred.expr(), deferred.scope(), frame.present));
      values.put(frame.present, known);
    }
    return known;
  }

  /** Whether it is plain that an expression cannot read the next state. */
  boolean isUnprimed(Expr expr, Scope scope) {
    return scope.unprimed && !hasPrime(expr);
  }

  private boolean hasPrime(Expr expr) {
    Boolean known = primed.get(expr);
    if (known == null) {
      known =
          (expr instanceof Expr.BuiltIn builtIn
                  && Set.of("'", "UNCHANGED", "$SquareAct").contains(builtIn.operator()))
              || (expr instanceof Expr.Use use
                  && use.symbol().body != null
                  && hasPrime(use.symbol().body))
              || expr.parts().stream().anyMatch(this::hasPrime);
      primed.put(expr, known);
    }
    return known;
  }

  private Scope bind(Scope into, List<Symbol> names, List<Expr> values, Scope from) {
    Scope scope = into;
    for (int i = 0; i < names.size(); i++) {
      Expr value = values.get(i);
      scope =
          scope.with(
              names.get(i),
              new Scope.Deferred(
                  value,
                  from,
                  algebra.logic.scope(),
                  isUnprimed(value, from) ? new HashMap<>() : null));
    }
    return scope;
  }

  /** Returns what a LET, or the use of a definition or an argument, stands for. */
  Optional<Closure> unfold(Closure outer) {
    Scope scope = outer.scope();
    if (outer.expr() instanceof Expr.Let let) {
      return Optional.of(new Closure(let.body(), bind(scope, let.names(), let.values(), scope)));
    }
    if (!(outer.expr() instanceof Expr.Use use)) {
      return Optional.empty();
    }
    if (use.parts().isEmpty() && scope.get(use.symbol()) instanceof Scope.Deferred deferred) {
      return Optional.of(new Closure(deferred.expr(), deferred.scope()));
    }
    Closure operator = operator(outer);
    Symbol symbol = ((Expr.Use) operator.expr()).symbol();
    return Optional.ofNullable(symbol.body)
        .map(
            body ->
                new Closure(body, bind(operator.scope(), symbol.parameters, use.parts(), scope)));
  }

  /** Follows an operator that has been passed as an argument to its definition. */
  private static Closure operator(Closure name) {
    if (!(name.expr() instanceof Expr.Use use)) {
      throw refusal(name.expr(), "a built-in operator as an argument");
    }
    return name.scope().get(use.symbol()) instanceof Scope.Deferred passed
        ? operator(new Closure(passed.expr(), passed.scope()))
        : name;
  }

  /** Returns an argument that is a test of one value. */
  Function<Value, Term> test(Expr name, Scope scope, Frame frame) {
    return applied(name, scope).andThen(call -> formula(call.expr(), call.scope(), frame));
  }

  /** Returns the body of an operator that has been passed as an argument, for each operand. */
  static Function<Value, Closure> applied(Expr name, Scope scope) {
    Closure operator = operator(new Closure(name, scope));
    Symbol symbol = ((Expr.Use) operator.expr()).symbol();
    Expr body =
        Optional.ofNullable(symbol.body).orElseThrow(() -> refusal(name, "a constant operator"));
    return value -> new Closure(body, operator.scope().with(symbol.parameters.get(0), value));
  }

  /** Returns {@code [old EXCEPT !path = to]}. */
  Value changed(Value old, List<Expr> path, Expr to, Scope scope, Frame frame) {
    if (path.isEmpty()) {
      return value(to, scope.with(new Scope.Old(old, frame.present)), frame);
    }
    Value index = value(path.get(0), scope, frame);
    return algebra.except(
        old,
        index,
        changed(algebra.apply(old, index), path.subList(1, path.size()), to, scope, frame));
  }

  private Value binder(Expr.Binder binder, Scope scope, Frame frame) {
    Expr body = binder.body();
    if (binder.operator().equals("$BoundedForall")) {
      return new Value.Scalar(forAll(binder, 0, scope, frame, UnaryOperator.identity()));
    }
    if (binder.operator().equals("$BoundedExists")) {
      return new Value.Scalar(Terms.not(forAll(binder, 0, scope, frame, Terms::not)));
    }
    if (binder.names().size() > 1) {
      throw new OutsideFragmentException("several bound names here");
    }
    Symbol name = binder.names().get(0);
    SetValue set = set(binder.sets().get(0), scope, frame);
    Function<Value, Term> test = member -> formula(body, scope.with(name, member), frame);
    UnaryOperator<Value> function = member -> value(body, scope.with(name, member), frame);
    return switch (binder.operator()) {
      case "$SubsetOf" -> set.where(test);
      case "$BoundedChoose" -> algebra.choices.from(set.where(test));
      case "$FcnConstructor" -> algebra.function(set, function);
      case "$SetOfAll" ->
          elements(binder, scope, frame).orElseGet(() -> algebra.sets.image(set, function));
      default -> throw Operators.unknown(binder.operator());
    };
  }

  /** Knows the set of a sequence's elements when it sees it, and spares the solver the indices. */
  private Optional<SetValue> elements(Expr.Binder binder, Scope scope, Frame frame) {
    if (binder.sets().get(0) instanceof Expr.BuiltIn domain
        && domain.operator().equals("DOMAIN")
        && binder.body() instanceof Expr.BuiltIn element
        && element.operator().equals("$FcnApply")
        && domain.parts().get(0) instanceof Expr.Use sequence
        && sequence.parts().isEmpty()
        && isName(element.parts().get(0), sequence.symbol())
        && isName(element.parts().get(1), binder.names().get(0))
        && value(sequence, scope, frame) instanceof Value.Sequence value) {
      return Optional.of(value.members());
    }
    return Optional.empty();
  }

  private static boolean isName(Expr expr, Symbol name) {
    return expr instanceof Expr.Use use && use.symbol().equals(name);
  }

  private Term forAll(
      Expr.Binder binder, int index, Scope scope, Frame frame, UnaryOperator<Term> sign) {
    if (index == binder.names().size()) {
      return sign.apply(formula(binder.body(), scope, frame));
    }
    return set(binder.sets().get(index), scope, frame)
        .all(
            member ->
                forAll(
                    binder, index + 1, scope.with(binder.names().get(index), member), frame, sign));
  }
}
