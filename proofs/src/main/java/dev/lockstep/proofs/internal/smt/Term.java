package dev.lockstep.proofs.internal.smt;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A term. Those of the same structure are equal. {@link Terms} makes them. */
public final class Term {
  enum Form {
    /** It differs from every other literal. */
    LITERAL,
    BOUND,
    UNKNOWN,
    OPERATOR,
    /** Its arguments are the variables, and then the body. */
    FOR_ALL
  }

  /**
   * Z3 follows a chain of instances only until their weights add up to 20, and puts off those past
   * 10.
   */
  private static final int WEIGHT = 4;

  private static final long MAX_SIZE = 5_000_000;
  private static final int MAX_DEPTH = 500;

  final Form form;
  final String head;
  public final Sort sort;
  final List<Term> arguments;
  final @Nullable Unknown unknown;
  private final Set<Term> free;
  private final int hash;
  private final int depth;

  /** The number of its nodes, as a tree. */
  public final long size;

  Term(Form form, String head, Sort sort, List<Term> arguments, @Nullable Unknown unknown) {
    this.form = form;
    this.head = head;
    this.sort = sort;
    this.arguments = List.copyOf(arguments);
    this.unknown = unknown;
    hash = Integer.rotateLeft((head.hashCode() * 31 + arguments.hashCode()) * 0x9E3779B9, 13);
    Set<Term> all = Set.of();
    long nodes = 1;
    int deepest = 0;
    for (Term argument : arguments) {
      nodes += argument.size;
      deepest = Math.max(deepest, argument.depth);
      Set<Term> more = argument.freeVariables();
      if (!all.containsAll(more)) {
        all =
            more.containsAll(all)
                ? more
                : Stream.concat(all.stream(), more.stream()).collect(Collectors.toSet());
      }
    }
    size = nodes;
    depth = deepest + 1;
    if (size > MAX_SIZE) {
      throw new OutsideFragmentException(
          "a formula whose translation has more than " + MAX_SIZE + " terms");
    }
    if (depth > MAX_DEPTH) {
      throw new OutsideFragmentException(
          "a formula whose translation nests more than " + MAX_DEPTH + " deep");
    }
    free =
        form == Form.FOR_ALL
            ? all.stream().filter(each -> !variables().contains(each)).collect(Collectors.toSet())
            : all;
  }

  public Set<Term> freeVariables() {
    return form == Form.BOUND ? Set.of(this) : free;
  }

  public boolean isLiteral() {
    return form == Form.LITERAL;
  }

  /** Returns the value of an integer literal. */
  public OptionalLong number() {
    return isLiteral() && sort.equals(Sort.INT)
        ? OptionalLong.of(Long.parseLong(head))
        : OptionalLong.empty();
  }

  /** Returns the string or the name that a literal stands for. */
  public String text() {
    return head;
  }

  boolean is(String operator) {
    return form == Form.OPERATOR && head.equals(operator);
  }

  List<Term> variables() {
    return arguments.subList(0, arguments.size() - 1);
  }

  Term body() {
    return arguments.get(arguments.size() - 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Term term
            && hash == term.hash
            && form == term.form
            && head.equals(term.head)
            && sort.equals(term.sort)
            && arguments.equals(term.arguments));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Returns its SMT-LIB text. */
  @Override
  public String toString() {
    return write(new StringBuilder()).toString();
  }

  private StringBuilder write(StringBuilder out) {
    if (form == Form.FOR_ALL) {
      out.append(
          variables().stream()
              .map(variable -> "(" + variable + " " + variable.sort + ")")
              .collect(joining(" ", "(forall (", ") ")));
      return body().write(out.append("(! ")).append(" :weight " + WEIGHT + "))");
    } else if (arguments.isEmpty()) {
      return out.append(isLiteral() ? literal() : head);
    }
    out.append('(').append(head);
    arguments.forEach(argument -> argument.write(out.append(' ')));
    return out.append(')');
  }

  private String literal() {
    if (sort.equals(Sort.TEXT)) {
      return head.chars()
          .mapToObj(
              c ->
                  c < ' ' || c > '~' || "|\\%".indexOf(c) >= 0
                      ? "%" + c + ";"
                      : Character.toString(c))
          .collect(joining("", "|'", "'|"));
    }
    return sort.equals(Sort.MODEL_VALUE)
        ? "%" + head
        : head.startsWith("-") ? "(- " + head.substring(1) + ")" : head;
  }
}
