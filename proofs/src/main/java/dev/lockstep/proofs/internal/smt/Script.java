package dev.lockstep.proofs.internal.smt;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The text of one query: are some formulas satisfiable together? It has the axioms of what they
 * mention, and no others.
 */
public final class Script {
  private final Set<Unknown> unknowns = new LinkedHashSet<>();
  private final Set<Term> literals = new LinkedHashSet<>();
  private final Set<String> free = new TreeSet<>();
  private final Set<Term> seen = new HashSet<>();
  private final Set<String> lines = new LinkedHashSet<>();

  public Script comment(String words) {
    lines.add("; " + words.replaceAll("\\s+", " "));
    return this;
  }

  public Script add(Term formula) {
    for (Term part : Terms.conjuncts(formula)) {
      mention(part);
      part.freeVariables()
          .forEach(
              variable -> free.add("(declare-const " + variable + " " + variable.sort + ")\n"));
      lines.add("(assert " + part + ")");
    }
    return this;
  }

  /** Declares what a term uses, so that a model can be asked for its value. */
  public void mention(Term term) {
    if (!seen.add(term)) {
      return;
    }
    term.arguments.forEach(this::mention);
    if (term.isLiteral()) {
      literals.add(term);
    } else if (term.unknown != null && unknowns.add(term.unknown)) {
      term.unknown.axioms.forEach(this::add);
    }
  }

  /** Whether it uses the function that this term is a use of. */
  public boolean mentions(Term use) {
    return unknowns.contains(use.unknown);
  }

  public List<Term> literals(Sort sort) {
    return literals.stream().filter(literal -> literal.sort.equals(sort)).toList();
  }

  String declarations() {
    StringBuilder text = new StringBuilder();
    for (Sort sort : List.of(Sort.MODEL_VALUE, Sort.TEXT)) {
      text.append("(declare-sort " + sort + " 0)\n");
      literals(sort)
          .forEach(literal -> text.append("(declare-const " + literal + " " + sort + ")\n"));
      if (literals(sort).size() > 1) {
        text.append("(assert (distinct " + spaced(literals(sort)) + "))\n");
      }
    }
    unknowns.forEach(
        each ->
            text.append(
                "(declare-fun "
                    + each.name
                    + " ("
                    + spaced(each.parameters)
                    + ") "
                    + each.sort
                    + ")\n"));
    free.forEach(text::append);
    return text.toString();
  }

  @Override
  public String toString() {
    return "(set-logic ALL)\n" + declarations() + String.join("\n", lines) + "\n(check-sat)\n";
  }

  private static String spaced(List<?> parts) {
    return parts.stream().map(Object::toString).collect(joining(" "));
  }
}
