package dev.lockstep.proofs.internal.translate;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.value.Algebra;
import dev.lockstep.proofs.internal.value.SetValue;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an action as TLC does: from left to right, with the first {@code x' = e} giving x its
 * value. So the next state is made of terms over this one, and nothing is assumed of its types.
 */
final class Branches {
  /** One way through an action. */
  record Branch(Term guard, Frame assigned) {
    static Branch start() {
      return new Branch(Terms.TRUE, new Frame(Map.of()));
    }

    Stream<Branch> when(Term condition) {
      return Stream.of(new Branch(Terms.and(guard, condition), assigned))
          .filter(branch -> !branch.guard.equals(Terms.FALSE));
    }

    Branch assign(Symbol variable, Value value) {
      Map<Symbol, Value> more = new HashMap<>(assigned.now);
      more.put(variable, value);
      return new Branch(guard, new Frame(more));
    }
  }

  /** A disjunct of the next-state relation, with the name of the innermost definition around it. */
  record Action(String name, Translator.Closure body, Branch start, List<Value> arguments) {}

  private final Translator translator;

  /** Null for an initial predicate, in which it is the unprimed variables that get values. */
  private final @Nullable Frame from;

  private final @Nullable Definedness definedness;
  private final List<Term> conditions = new ArrayList<>();

  Branches(Translator translator, @Nullable Frame from) {
    this(translator, from, null);
  }

  /** With a {@link Definedness}, it also gathers what makes all that it reads {@link #defined}. */
  Branches(Translator translator, @Nullable Frame from, @Nullable Definedness definedness) {
    this.translator = translator;
    this.from = from;
    this.definedness = definedness;
  }

  /** Returns the condition that each expression read so far is defined wherever it is reached. */
  Term defined() {
    return Terms.and(conditions);
  }

  private void demand(Branch branch, Function<Definedness, Term> condition) {
    Definedness wanted = definedness;
    if (wanted != null) {
      conditions.add(wanted.where(branch.guard(), () -> condition.apply(wanted)));
    }
  }

  private Value read(Expr expr, Scope scope, Frame frame, Branch branch) {
    demand(branch, wanted -> wanted.of(expr, scope, frame));
    return translator.value(expr, scope, frame);
  }

  private SetValue set(Expr expr, Scope scope, Branch branch) {
    return Translator.at(
        expr, () -> translator.algebra.set(read(expr, scope, frame(branch), branch)));
  }

  private Term test(Expr expr, Scope scope, Branch branch) {
    demand(branch, wanted -> wanted.of(expr, scope, frame(branch)));
    return translator.formula(expr, scope, frame(branch));
  }

  private Frame frame(Branch branch) {
    return from == null ? branch.assigned() : new Frame(from, branch.assigned());
  }

  /** Splits at each disjunction and each {@code \E} that is at the top. */
  List<Action> actions(Action whole) {
    Expr expr = whole.body().expr();
    Scope scope = whole.body().scope();
    Optional<Translator.Closure> inner = translator.unfold(whole.body());
    if (inner.isPresent()) {
      return actions(
          new Action(
              expr instanceof Expr.Use use ? use.symbol().name : whole.name(),
              inner.get(),
              whole.start(),
              whole.arguments()));
    }
    if (Shapes.is(expr, "\\lor", "$DisjList")) {
      return expr.parts().stream()
          .flatMap(
              part ->
                  actions(
                      new Action(
                          whole.name(),
                          new Translator.Closure(part, scope),
                          whole.start(),
                          whole.arguments()))
                      .stream())
          .toList();
    }
    if (expr instanceof Expr.Binder binder && binder.operator().equals("$BoundedExists")) {
      List<Value> arguments = new ArrayList<>(whole.arguments());
      return exists(
          binder,
          0,
          scope,
          whole.start(),
          arguments::add,
          (bound, branch) ->
              actions(
                  new Action(
                      whole.name(),
                      new Translator.Closure(binder.body(), bound),
                      branch,
                      arguments)));
    }
    return List.of(whole);
  }

  private <T> List<T> exists(
      Expr.Binder binder,
      int index,
      Scope scope,
      Branch branch,
      Consumer<Value> picked,
      BiFunction<Scope, Branch, List<T>> body) {
    if (index == binder.names().size()) {
      return body.apply(scope, branch);
    }
    Symbol name = binder.names().get(index);
    SetValue set = set(binder.sets().get(index), scope, branch);
    Value member =
        Translator.at(binder, () -> set.pick().apply(translator.algebra.logic.fresh(name.name)));
    picked.accept(member);
    return then(
        branch.when(Translator.at(binder, () -> set.has(member))),
        inner -> exists(binder, index + 1, scope.with(name, member), inner, picked, body));
  }

  private static <T> List<T> then(Stream<Branch> branches, Function<Branch, List<T>> next) {
    return branches.flatMap(branch -> next.apply(branch).stream()).toList();
  }

  List<Branch> of(Expr expr, Scope scope, Branch branch) {
    return translator.inside(expr, () -> split(expr, scope, branch));
  }

  private List<Branch> split(Expr expr, Scope scope, Branch branch) {
    if (definedness != null && from != null && translator.isUnprimed(expr, scope)) {
      // As a whole, so that one disjunct of a test can guard another.
      return branch.when(test(expr, scope, branch)).toList();
    }
    List<Expr> parts = expr.parts();
    Optional<Translator.Closure> inner = translator.unfold(new Translator.Closure(expr, scope));
    Optional<Symbol> target =
        Shapes.is(expr, "=", "\\in")
            ? unassigned(parts.get(0), scope, from != null, branch)
            : Optional.empty();
    if (target.isPresent() && Shapes.is(expr, "=")) {
      Value value = read(parts.get(1), scope, frame(branch), branch);
      return List.of(
          branch.assign(
              target.get(),
              Shapes.is(parts.get(1), "$FcnConstructor") ? asExcept(value, target.get()) : value));
    }
    if (target.isPresent()) {
      SetValue set = set(parts.get(1), scope, branch);
      Value member = set.pick().apply(translator.algebra.logic.fresh(target.get().name));
      return branch.assign(target.get(), member).when(set.has(member)).toList();
    }
    if (Shapes.is(expr, "UNCHANGED")) {
      return unchanged(parts.get(0), scope, branch);
    }
    if (Shapes.is(expr, "\\land", "$ConjList")) {
      return inTurn(parts, branch, (part, each) -> of(part, scope, each));
    }
    if (expr instanceof Expr.Binder binder && binder.operator().equals("$BoundedExists")) {
      return exists(
          binder, 0, scope, branch, member -> {}, (bound, each) -> of(binder.body(), bound, each));
    }
    if (inner.isPresent()) {
      return of(inner.get().expr(), inner.get().scope(), branch);
    }
    if (Shapes.is(expr, "\\lor", "$DisjList")) {
      return merged(
          branch, parts.stream().flatMap(part -> of(part, scope, branch).stream()).toList());
    }
    if (Shapes.is(expr, "$IfThenElse")) {
      Term condition = test(parts.get(0), scope, branch);
      return Stream.concat(
              then(branch.when(condition), each -> of(parts.get(1), scope, each)).stream(),
              then(branch.when(Terms.not(condition)), each -> of(parts.get(2), scope, each))
                  .stream())
          .toList();
    }
    if (Shapes.is(expr, "$Case")) {
      demand(branch, wanted -> wanted.oneArm(expr, scope, frame(branch)));
      return arms(parts, scope, branch);
    }
    return branch.when(test(expr, scope, branch)).toList();
  }

  /**
   * What a function gives outside its domain does not matter. If it stays as it was, as under
   * EXCEPT, then what is not changed looks the same.
   */
  private Value asExcept(Value value, Symbol variable) {
    Algebra algebra = translator.algebra;
    return from != null
            && from.now.get(variable) instanceof Value.Mapping old
            && value instanceof Value.Mapping function
            && function.domain().equals(old.domain())
        ? new Value.Mapping(
            old.domain(),
            key ->
                algebra.ite(
                    old.domain().has(new Value.Scalar(key)),
                    function.at().apply(key),
                    old.at().apply(key)))
        : value;
  }

  /** Ways that assign nothing are only a test. */
  private static List<Branch> merged(Branch before, List<Branch> ways) {
    return ways.stream().allMatch(way -> way.assigned().equals(before.assigned()))
        ? before.when(Terms.factored(ways.stream().map(Branch::guard).toList())).toList()
        : ways;
  }

  private static List<Branch> inTurn(
      List<Expr> parts, Branch start, BiFunction<Expr, Branch, List<Branch>> step) {
    List<Branch> branches = List.of(start);
    for (Expr part : parts) {
      branches = then(branches.stream(), each -> step.apply(part, each));
    }
    return branches;
  }

  private List<Branch> arms(List<Expr> arms, Scope scope, Branch branch) {
    List<Branch> ways = new ArrayList<>();
    Term noneYet = Terms.TRUE;
    for (Expr arm : arms) {
      Term applies = translator.formula(arm.parts().get(0), scope, frame(branch));
      ways.addAll(
          then(
              branch.when(Terms.and(noneYet, applies)),
              each -> of(arm.parts().get(1), scope, each)));
      noneYet = Terms.and(noneYet, Terms.not(applies));
    }
    return ways;
  }

  private Optional<Symbol> unassigned(Expr expr, Scope scope, boolean primed, Branch branch) {
    if (primed && Shapes.is(expr, "'")) {
      return unassigned(expr.parts().get(0), scope, false, branch);
    }
    Optional<Translator.Closure> inner = translator.unfold(new Translator.Closure(expr, scope));
    if (inner.isPresent()) {
      return unassigned(inner.get().expr(), inner.get().scope(), primed, branch);
    }
    return Shapes.name(expr)
        .filter(
            name ->
                !primed
                    && name.sort == Symbol.Sort.VARIABLE
                    && !branch.assigned().now.containsKey(name));
  }

  List<Branch> unchanged(Expr expr, Scope scope, Branch branch) {
    if (from == null) {
      throw new OutsideFragmentException("UNCHANGED here");
    }
    if (Shapes.is(expr, "$Tuple")) {
      return inTurn(expr.parts(), branch, (part, each) -> unchanged(part, scope, each));
    }
    Optional<Translator.Closure> inner = translator.unfold(new Translator.Closure(expr, scope));
    if (inner.isPresent()) {
      return unchanged(inner.get().expr(), inner.get().scope(), branch);
    }
    Value now = read(expr, scope, from, branch);
    return unassigned(expr, scope, false, branch)
        .map(variable -> List.of(branch.assign(variable, now)))
        .orElseGet(
            () ->
                branch
                    .when(
                        translator.algebra.equal(read(expr, scope, branch.assigned(), branch), now))
                    .toList());
  }
}
