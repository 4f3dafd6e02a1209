package dev.lockstep.tla.internal.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.lockstep.tla.internal.Values;
import java.io.ByteArrayInputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import tla2sany.configuration.Configuration;
import tla2sany.parser.SyntaxTreeNode;
import tla2sany.parser.TLAplusParser;
import tla2sany.semantic.AbortException;
import tla2sany.semantic.Context;
import tla2sany.semantic.Errors;
import tla2sany.st.SyntaxTreeConstants;

/**
 * Compares translations of PlusCal by their syntax trees, since indentation has meaning in TLA+.
 * Versions of the translator differ in the order of the variables, in {@code UNCHANGED x} against
 * {@code x' = x}, and in whether {@code Terminating} has a name.
 */
final class Translations {
  private static final String TERMINATING = "Terminating";

  /** Each declaration and definition, by its name, in a form that leaves those differences out. */
  private final Map<String, String> units = new LinkedHashMap<>();

  private Translations(SyntaxTreeNode body) {
    for (SyntaxTreeNode unit : heirs(body)) {
      List<String> words = leaves(unit).toList();
      if (unit.getKind() == SyntaxTreeConstants.N_VariableDeclaration) {
        words.stream()
            .skip(1)
            .filter(word -> !word.equals(","))
            .forEach(name -> units.put("variable " + name, ""));
      } else if (words.get(0).equals("vars") && isNames(words.subList(2, words.size()))) {
        units.put("vars", sorted(words.subList(2, words.size())));
      } else if (words.get(0).equals(TERMINATING) && heirs(unit).size() == 3) {
        units.put(TERMINATING, form(heirs(unit).get(2)));
      } else {
        units.merge(words.get(0), form(unit), String::concat);
      }
    }
  }

  static Optional<String> difference(String written, String fresh) {
    loadOperators();
    Optional<Translations> theirs = parse(written);
    Optional<Translations> ours = parse(fresh);
    if (theirs.isEmpty() || ours.isEmpty()) {
      // If they agree, SANY will say what is wrong.
      return written.replaceAll("\\s+", "").equals(fresh.replaceAll("\\s+", ""))
          ? Optional.empty()
          : Optional.of("text");
    }
    Map<String, String> had = theirs.get().units;
    Map<String, String> wanted = ours.get().units;
    if (!had.containsKey(TERMINATING)) {
      wanted.remove(TERMINATING);
    }
    return Stream.concat(wanted.keySet().stream(), had.keySet().stream())
        .filter(name -> !Objects.equals(had.get(name), wanted.get(name)))
        .map(name -> name.startsWith("variable ") ? "set of variables" : name)
        .findFirst();
  }

  /** The parser takes its table of operators from there. */
  private static void loadOperators() {
    try {
      Configuration.ReInit();
      Context.reInit();
      Configuration.load(new Errors());
    } catch (AbortException e) {
      throw new IllegalStateException("SANY does not start", e);
    }
  }

  private static Optional<Translations> parse(String units) {
    String module = "---- MODULE Translation ----\n" + units + "\n====\n";
    TLAplusParser parser = new TLAplusParser(new ByteArrayInputStream(module.getBytes(UTF_8)));
    Nesting.reset();
    return parser.parse()
        ? Optional.of(new Translations(heirs(parser.ParseTree).get(2)))
        : Optional.empty();
  }

  private String form(SyntaxTreeNode node) {
    List<SyntaxTreeNode> parts = heirs(node);
    if (node.getKind() == SyntaxTreeConstants.N_ParenExpr) {
      return form(parts.get(1));
    }
    List<String> words = leaves(node).toList();
    if (words.size() == 1) {
      return words.get(0).equals(TERMINATING)
          ? units.getOrDefault(TERMINATING, TERMINATING)
          : words.get(0);
    }
    if (node.getKind() == SyntaxTreeConstants.N_PrefixExpr
        && words.get(0).equals("UNCHANGED")
        && isNames(words.subList(1, words.size()))) {
      return "(UNCHANGED " + sorted(words.subList(1, words.size())) + ")";
    }
    if (words.size() == 4 && words.equals(List.of(words.get(0), "'", "=", words.get(0)))) {
      return "(UNCHANGED " + words.get(0) + ")";
    }
    // A list with bullets and an infix operator say the same.
    boolean isList =
        node.getKind() == SyntaxTreeConstants.N_ConjList
            || node.getKind() == SyntaxTreeConstants.N_DisjList;
    if (isList) {
      String bullet = " " + words.get(0) + " ";
      return parts.stream()
          .map(item -> form(heirs(item).get(1)))
          .reduce((left, right) -> "(" + left + bullet + right + ")")
          .orElseThrow();
    }
    return parts.stream().map(this::form).collect(joining(" ", "(", ")"));
  }

  /** Whether the words are a name, or a tuple of names. */
  private static boolean isNames(List<String> words) {
    return String.join(" ", words).matches("\\w+|<< \\w+(?: , \\w+)*+ >>");
  }

  private static String sorted(List<String> words) {
    return words.stream().filter(word -> word.matches("\\w+")).sorted().collect(joining(" "));
  }

  private static Stream<String> leaves(SyntaxTreeNode node) {
    if (node.getKind() == SyntaxTreeConstants.N_String) {
      return Stream.of(Values.text(node.getImage()));
    }
    List<SyntaxTreeNode> parts = heirs(node);
    if (parts.isEmpty()) {
      // Each name has a prefix such as I!, which is mostly empty.
      return node.getKind() == SyntaxTreeConstants.N_IdPrefix
          ? Stream.empty()
          : Stream.of(node.getImage());
    }
    return parts.stream().flatMap(Translations::leaves);
  }

  private static List<SyntaxTreeNode> heirs(SyntaxTreeNode node) {
    return List.of(node.getHeirs());
  }
}
