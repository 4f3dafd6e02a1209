package dev.lockstep.tla.internal;

import dev.lockstep.tla.SpecException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Supplies the translation that a module lacks, and refuses one that is not its algorithm's. */
final class PlusCal {
  private static final Pattern ALGORITHM = Pattern.compile("--(?:fair\\s+)?algorithm\\b");
  private static final Pattern TRANSLATION =
      Pattern.compile("(?s)BEGIN[ \t]+TRANSLATION[^\n]*+(.*?)END[ \t]+TRANSLATION");
  private static final Pattern RUNS_TLC =
      Pattern.compile("PlusCal\\s+options\\s*\\([^)]*\\b(my)?spec2?\\b");
  private static final Pattern BEHAVIOUR = Pattern.compile("\\bVARIABLES?\\b|\\bNext\\s*==");

  private final Path file;
  private final String text;
  private final String code;
  private final int algorithm;

  private PlusCal(Path file, String text, String code, int start) {
    this.file = file;
    this.text = text;
    this.code = code;
    algorithm = lineAt(start);
  }

  static ModuleText translated(Path file, String text) {
    if (!ALGORITHM.matcher(text).find()) {
      return ModuleText.asItIs(text);
    }
    Remarks remarks = new Remarks(text);
    return ALGORITHM
        .matcher(text)
        .results()
        .filter(found -> remarks.isInBlockComment(found.start()))
        .findFirst()
        .map(found -> new PlusCal(file, text, remarks.code(), found.start()).translated())
        .orElseGet(() -> ModuleText.asItIs(text));
  }

  private ModuleText translated() {
    Matcher marks = TRANSLATION.matcher(text);
    boolean isMarked = marks.find();
    if (!isMarked && BEHAVIOUR.matcher(code).find()) {
      return new ModuleText(text, algorithm, 0, 0);
    }
    if (RUNS_TLC.matcher(text).find()) {
      throw fault(algorithm, "the PlusCal options spec and myspec are not supported");
    }
    Translator translator =
        IsolatingLoader.create("PlusCalTranslator", Translator.class, new Model(file, ""));
    try {
      if (isMarked && !code.substring(marks.start(1), marks.end(1)).isBlank()) {
        refuseIfStale(translator, marks);
        return ModuleText.asItIs(text);
      }
      return supplied(translator);
    } finally {
      IsolatingLoader.recycle(translator);
    }
  }

  /** Labels that were added by an option change nothing in an algorithm that has all its own. */
  private void refuseIfStale(Translator translator, MatchResult marks) {
    Optional<String> difference =
        translator.difference(between(text), between(fresh(translator, true)));
    if (difference.isPresent()) {
      throw fault(
          lineAt(marks.start()),
          "this translation is stale: the algorithm at line %d gives another %s. Translate it again, or delete the translation. If you translate with options, write them in a comment, as in (* PlusCal options (wf) *)"
              .formatted(algorithm, difference.get()));
    }
  }

  private ModuleText supplied(Translator translator) {
    String fresh = fresh(translator, false);
    Matcher marks = TRANSLATION.matcher(fresh);
    int before = marks.find() ? (int) fresh.substring(0, marks.start()).lines().count() : 0;
    int added = (int) (fresh.lines().count() - text.lines().count());
    // Without marks of the file's own, the translator's are among the added lines.
    return new ModuleText(
        fresh, algorithm, TRANSLATION.matcher(text).find() ? before : before - 1, added);
  }

  private String fresh(Translator translator, boolean labels) {
    List<String> lines = text.lines().toList();
    try {
      return String.join("\n", translator.translate(lines, false)) + "\n";
    } catch (SpecException e) {
      if (labels) {
        try {
          return String.join("\n", translator.translate(lines, true)) + "\n";
        } catch (SpecException again) {
          e.addSuppressed(again);
        }
      }
      Matcher line = Pattern.compile("line (\\d{1,9})").matcher(String.valueOf(e.getMessage()));
      throw fault(
          line.find() ? Integer.parseInt(line.group(1)) : algorithm,
          "the PlusCal algorithm cannot be translated: " + e.getMessage());
    }
  }

  /** Returns the whole lines between the marks. */
  private static String between(String module) {
    Matcher marks = TRANSLATION.matcher(module);
    String inner = marks.find() ? marks.group(1) : "";
    return inner.substring(0, inner.lastIndexOf('\n') + 1);
  }

  private int lineAt(int index) {
    return (int) text.chars().limit(index).filter(each -> each == '\n').count() + 1;
  }

  private SpecException fault(int line, String why) {
    return new SpecException(file + ":" + line + ": " + why);
  }
}
