package dev.lockstep.tla.internal;

import dev.lockstep.tla.SpecException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The text of a TLC configuration, read far enough to find its constants, and to refuse what TLC
 * would drop in silence. All other faults are left for TLC to report.
 */
public final class Configuration {
  private static final Pattern TOKEN =
      Pattern.compile("\\\\\\*[^\n]*+|\\(\\*|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|\\w++|<-|[^ \t\n\r]");
  private static final Pattern COMMENT_MARK = Pattern.compile("\\(\\*|\\*\\)");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(CONSTANT|CONSTRAINT|ACTION_CONSTRAINT|INVARIANT)S?|PROPERTY|PROPERTIES|INIT|NEXT"
              + "|SPECIFICATION|VIEW|SYMMETRY|CHECK_DEADLOCK|ALIAS|POSTCONDITIONS?"
              + "|_PERIODIC|_POSSIBLE|_RL_REWARD");
  private static final Pattern LEGAL = Pattern.compile("(?s)\\w+|\".+|<-|[{}()\\[\\],=!]");
  private static final Set<String> IGNORED_BY_TLC = Set.of("TYPE", "TYPE_CONSTRAINT");

  /** A keyword that names follow, in each of its spellings. */
  public enum Section {
    BEHAVIOUR("INIT|NEXT|SPECIFICATION"),
    INVARIANT("INVARIANTS?"),
    PROPERTY("PROPERTY|PROPERTIES"),
    CONSTRAINT("CONSTRAINTS?"),
    ACTION_CONSTRAINT("ACTION_CONSTRAINTS?"),
    SYMMETRY("SYMMETRY"),
    VIEW("VIEW"),
    ALIAS("ALIAS"),
    POSTCONDITION("POSTCONDITIONS?");

    private final String keyword;

    Section(String keyword) {
      this.keyword = keyword;
    }
  }

  private record Token(String text, int start, int end) {}

  /** A line such as {@code N = 3} or {@code Op <- Other}, as the tokens on each side. */
  private record Constant(List<Token> name, boolean isReplacement, List<Token> value) {}

  private final String text;
  private final String source;
  private final List<Token> tokens = new ArrayList<>();
  private final List<Constant> constants = new ArrayList<>();

  /** The tokens outside the sections of constants, where a keyword can be a value's name. */
  private final List<Token> others = new ArrayList<>();

  /**
   * Takes the text, and the name that errors give it.
   *
   * @throws SpecException with the line, if TLC would not read all of it
   */
  public Configuration(String text, String source) {
    this.text = text;
    this.source = source;
    scan();
    int at = 0;
    while (at < tokens.size()) {
      others.add(tokens.get(at));
      at = textAt(at).matches("CONSTANTS?") ? readConstants(at + 1) : at + 1;
    }
    refuseRepeats();
  }

  private void scan() {
    Matcher matcher = TOKEN.matcher(text);
    int depth = 0;
    for (int at = 0; matcher.find(at); ) {
      Token token = new Token(matcher.group(), matcher.start(), matcher.end());
      at = token.text.equals("(*") ? endOfComment(token) : token.end;
      if (token.text.equals("(*") || token.text.startsWith("\\*")) {
        continue;
      }
      depth += nesting(token.text);
      if (depth > DeepStack.MAX_NESTING) {
        throw fault(token, "this value " + DeepStack.TOO_DEEP);
      }
      boolean isValue = !tokens.isEmpty() && textAt(tokens.size() - 1).matches("[=({,\\]]");
      if (IGNORED_BY_TLC.contains(token.text) && !isValue) {
        throw fault(token, "TLC ignores " + token.text + "; use INVARIANT or CONSTRAINT");
      }
      // TLC takes a character that it does not know for the end of the file.
      if (!LEGAL.matcher(token.text).matches() && !isOperator(token)) {
        throw fault(
            token,
            "a configuration cannot have %s (U+%04X) here"
                .formatted(token.text, token.text.codePointAt(0)));
      }
      tokens.add(token);
    }
  }

  /** The name of an operator such as {@code \o} or {@code ++} can stand before {@code <-}. */
  private boolean isOperator(Token token) {
    return Pattern.compile("(\\\\[a-z]+|[-+*/^%&|#$@?<>=:.()]{1,4})\\s*<-")
        .matcher(text)
        .region(token.start, text.length())
        .lookingAt();
  }

  private int endOfComment(Token start) {
    Matcher mark = COMMENT_MARK.matcher(text).region(start.end, text.length());
    for (int depth = 1; mark.find(); ) {
      depth += mark.group().equals("(*") ? 1 : -1;
      if (depth == 0) {
        return mark.end();
      }
    }
    throw fault(start, "this comment never ends");
  }

  private static int nesting(String token) {
    return token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
  }

  /** Returns the index of the first token after the section. */
  private int readConstants(int first) {
    int at = first;
    while (at < tokens.size() && !KEYWORD.matcher(textAt(at)).matches()) {
      int start = at;
      while (at < tokens.size() && !textAt(at).matches("=|<-")) {
        at++;
      }
      boolean isReplacement = textAt(at).equals("<-");
      List<Token> name = new ArrayList<>(tokens.subList(start, at++));
      if (textAt(at).equals("[") && at + 3 < tokens.size()) {
        name.addAll(tokens.subList(at, at + 3));
        at += 3;
      }
      if (at >= tokens.size()) {
        break;
      }
      int value = at;
      int depth = 0;
      do {
        depth += nesting(textAt(at++));
      } while (depth > 0 && at < tokens.size());
      constants.add(new Constant(name, isReplacement, tokens.subList(value, at)));
    }
    return at;
  }

  private void refuseRepeats() {
    Map<String, String> meanings = new HashMap<>();
    for (Constant constant : constants) {
      String meaning = constant.isReplacement + joined(constant.value);
      String name = joined(constant.name);
      if (!meanings.computeIfAbsent(name, any -> meaning).equals(meaning)) {
        throw fault(constant.value.get(0), name + " has been given another value already");
      }
    }
  }

  private String textAt(int index) {
    return index < tokens.size() ? tokens.get(index).text : "";
  }

  private static String joined(List<Token> tokens) {
    return tokens.stream()
        .map(token -> token.text.equals(",") ? ", " : token.text)
        .collect(Collectors.joining());
  }

  private SpecException fault(Token token, String why) {
    long line = text.chars().limit(token.start).filter(each -> each == '\n').count() + 1;
    return new SpecException(source + ":" + line + ": " + why);
  }

  private static boolean setsTasks(Constant constant) {
    List<Token> value = constant.value;
    return joined(constant.name).equals("Tasks")
        && value.get(0).text.equals("{")
        && value.get(value.size() - 1).text.equals("}");
  }

  /** Returns the members in {@code Tasks = {...}}, as they are written and each once. */
  public Optional<List<String>> tasks() {
    return constants.stream().filter(Configuration::setsTasks).findFirst().map(this::members);
  }

  private List<String> members(Constant set) {
    List<String> members = new ArrayList<>();
    int start = 1;
    int depth = 0;
    for (int at = 1; at < set.value.size(); at++) {
      String token = set.value.get(at).text;
      depth += nesting(token);
      if (at > start && (depth < 0 || (depth == 0 && token.equals(",")))) {
        members.add(joined(set.value.subList(start, at)));
        start = at + 1;
      }
    }
    return members.stream().distinct().toList();
  }

  /** Returns another constant whose line names this value, if there is one. */
  Optional<String> otherUseOf(String value) {
    return constants.stream()
        .filter(constant -> !setsTasks(constant) && !constant.isReplacement)
        .filter(
            constant ->
                constant.value.stream().anyMatch(token -> token.text.equals(value))
                    || constant.name.stream().skip(1).anyMatch(token -> token.text.equals(value)))
        .map(constant -> joined(constant.name))
        .findFirst();
  }

  /** Returns the text with other members of {@code Tasks}. Every line keeps its number. */
  String withTasks(List<String> members) {
    StringBuilder changed = new StringBuilder(text);
    for (int i = constants.size() - 1; i >= 0; i--) {
      List<Token> value = constants.get(i).value;
      if (setsTasks(constants.get(i))) {
        int start = value.get(0).end;
        int end = value.get(value.size() - 1).start;
        String breaks = text.substring(start, end).replaceAll("[^\n]", "");
        changed.replace(start, end, String.join(", ", members) + breaks);
      }
    }
    return changed.toString();
  }

  /** Returns the constants alone, as a configuration. */
  String constantsOnly() {
    return constants.stream()
        .filter(constant -> !constant.name.isEmpty())
        .map(
            constant ->
                text.substring(
                    constant.name.get(0).start, constant.value.get(constant.value.size() - 1).end))
        .collect(Collectors.joining("\n", "CONSTANTS\n", "\n"));
  }

  String text() {
    return text;
  }

  /** Returns the keywords of this sort, each with the names after it. */
  private List<Token> tokensOf(Section section) {
    List<Token> found = new ArrayList<>();
    boolean inside = false;
    for (Token token : others) {
      if (KEYWORD.matcher(token.text).matches()) {
        inside = token.text.matches(section.keyword);
      }
      if (inside) {
        found.add(token);
      }
    }
    return found;
  }

  /** Returns the names under a keyword, each once. */
  public List<String> names(Section section) {
    return tokensOf(section).stream()
        .map(Token::text)
        .filter(name -> !name.matches(section.keyword))
        .distinct()
        .toList();
  }

  Optional<String> alias() {
    List<Token> found = tokensOf(Section.ALIAS);
    if (!found.isEmpty() && (found.size() != 2 || names(Section.ALIAS).size() != 1)) {
      throw fault(found.get(0), "ALIAS takes one name");
    }
    return names(Section.ALIAS).stream().findFirst();
  }

  /** Returns the text with blanks in place of these sections. Every line keeps its number. */
  public String without(Section... sections) {
    StringBuilder changed = new StringBuilder(text);
    for (Section section : sections) {
      for (Token token : tokensOf(section)) {
        changed.replace(token.start, token.end, " ".repeat(token.end - token.start));
      }
    }
    return changed.toString();
  }

  public boolean checksDeadlock() {
    for (int at = 0; at < tokens.size(); at++) {
      if (textAt(at).equals("CHECK_DEADLOCK")) {
        return !textAt(at + 1).equals("FALSE");
      }
    }
    return true;
  }
}
