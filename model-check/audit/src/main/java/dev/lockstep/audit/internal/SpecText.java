package dev.lockstep.audit.internal;

import dev.lockstep.project.internal.Tree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The definitions in one folder of specs, read as text. It is good enough to say what has been
 * edited.
 */
final class SpecText {
  private static final Pattern DEFINITION =
      Pattern.compile("(?m)^(?:LOCAL +)?(\\w+)(?:\\([^)]*\\))?\\s*==(?!=)");
  private static final Pattern PROPERTIES =
      Pattern.compile(
          "(?s)\\b(?:INVARIANTS?|PROPERTY|PROPERTIES|SPECIFICATION)\\b(.*?)(?=\\b[A-Z_]{4,}\\b|$)");
  private static final Pattern WORD = Pattern.compile("\\w+");

  /** By name, the text of its definitions in all modules. */
  private final Map<String, String> definitions = new HashMap<>();

  /** The spec's own behaviour. Fairness names its actions too, whose edits are no news. */
  private final Set<String> steps = new HashSet<>(Set.of("Init", "Next"));

  /** Each as in {@code Exclusion from OsqSafety.cfg}, with the name that it checks. */
  final Map<String, String> configured = new TreeMap<>();

  SpecText(Tree tree, String folder) {
    tree.resolved()
        .forEach(
            (path, lines) -> {
              if (isSpec(path) && Impact.folderOf(path).equals(folder)) {
                String text = withoutComments(lines);
                if (path.endsWith(".tla")) {
                  readModule(text);
                } else {
                  PROPERTIES
                      .matcher(text)
                      .results()
                      .flatMap(section -> words(section.group(1)))
                      .forEach(name -> configured.put(name + " from " + path, name));
                }
              }
            });
    for (String used : closure("Next", Set.of()).keySet()) {
      if (closure(used, Set.of()).values().stream()
          .anyMatch(text -> text.contains("'") || text.contains("UNCHANGED"))) {
        steps.add(used);
      }
    }
  }

  static boolean isSpec(String path) {
    return path.endsWith(".tla") || path.endsWith(".cfg");
  }

  /** Returns a module, and those beside it whose names it or they mention. */
  static Set<String> modulesUsedBy(String module, Tree tree) {
    Map<String, List<String>> files = tree.resolved();
    Set<String> used = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(module));
    while (!pending.isEmpty()) {
      String next = pending.pop();
      if (files.containsKey(next) && used.add(next)) {
        words(withoutComments(files.get(next)))
            .forEach(word -> pending.push(Impact.folderOf(module) + word + ".tla"));
      }
    }
    return used;
  }

  private static String withoutComments(List<String> lines) {
    return String.join("\n", lines)
        .replaceAll("(?s)\\(\\*.*?\\*\\)", " ")
        .replaceAll("\\\\\\*.*|(?m)^(-{4,}|={4,}).*", "");
  }

  private void readModule(String text) {
    List<MatchResult> starts = DEFINITION.matcher(text).results().toList();
    for (int i = 0; i < starts.size(); i++) {
      String body =
          text.substring(
              starts.get(i).start(),
              i + 1 < starts.size() ? starts.get(i + 1).start() : text.length());
      definitions.merge(
          starts.get(i).group(1),
          body.replaceAll("\\s+", " ").strip(),
          (first, second) -> first + " " + second);
    }
  }

  private static Stream<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group);
  }

  boolean defines(String name) {
    return definitions.containsKey(name);
  }

  /** Returns a definition and all that it uses, short of the spec's own steps. */
  Map<String, String> meaningOf(String name) {
    return closure(name, steps);
  }

  private Map<String, String> closure(String name, Set<String> stops) {

    Map<String, String> meaning = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>(List.of(name));
    while (!pending.isEmpty()) {
      String next = pending.pop();
      String text = definitions.get(next);
      if (text != null && !stops.contains(next) && meaning.put(next, text) == null) {
        words(text).forEach(pending::push);
      }
    }
    return meaning;
  }
}
