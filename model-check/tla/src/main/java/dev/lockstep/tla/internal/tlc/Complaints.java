package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.internal.DeepStack;
import dev.lockstep.tla.internal.Libraries;
import dev.lockstep.tla.internal.Model;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns what SANY and TLC print about a faulty spec into one line that begins with its place. */
final class Complaints {
  private static final Pattern CHATTER =
      Pattern.compile(
          "^(Parsing file|Semantic processing|Starting\\.\\.\\.|Semantic errors:|\\*\\*\\* Errors:|\\s*$).*");
  private static final Pattern SEMANTIC =
      Pattern.compile("line (\\d+), col \\d+ to line \\d+, col \\d+ of module (\\w+)");
  private static final Pattern SYNTAX = Pattern.compile("at line (\\d+), col");
  private static final Pattern PARSING = Pattern.compile("(?m)^Parsing file .*?(\\w+)\\.tla");

  private Complaints() {}

  /** TLC may catch the error, and pass on only its text. */
  static boolean isOverflow(String complaint) {
    return complaint.contains("StackOverflow");
  }

  static String describe(Model model, String output, String otherwise) {
    Optional<String> missing = Libraries.missingIn(output);
    if (missing.isPresent()) {
      return model.module() + ": " + missing.get();
    }
    String said =
        output
            .lines()
            .takeWhile(
                line -> !line.startsWith("Residual stack") && !line.startsWith("Fatal errors"))
            .filter(line -> !CHATTER.matcher(line).matches())
            .limit(8)
            .collect(Collectors.joining(" "));
    if (isOverflow(said + otherwise)) {
      return model.module() + ": " + DeepStack.OVERFLOW;
    }
    Matcher semantic = SEMANTIC.matcher(said);
    if (semantic.lookingAt()) {
      String rest = SEMANTIC.splitAsStream(said.substring(semantic.end())).findFirst().orElse("");
      return place(model, semantic.group(2), semantic.group(1)) + Places.inUserTerms(rest);
    }
    Matcher syntax = SYNTAX.matcher(said);
    Optional<MatchResult> last =
        PARSING.matcher(output).results().reduce((first, second) -> second);
    if (syntax.find() && last.isPresent() && !output.contains("Semantic processing")) {
      return place(model, last.get().group(1), syntax.group(1))
          + said.replace("***Parse Error***", "");
    }
    return model.module() + ": " + Places.inUserTerms(said.isBlank() ? otherwise : said);
  }

  private static String place(Model model, String module, String line) {
    return model.fileOf(module) + ":" + Places.line(module, Integer.parseInt(line)) + ": ";
  }
}
