package dev.lockstep.tla.internal;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The places in the messages of SANY and TLC. */
public final class ToolPlaces {
  /** Its groups are the first line and the module. */
  public static final Pattern RANGE =
      Pattern.compile(
          "[Ll]ine (\\d+), col(?:umn)? \\d+ to line \\d+, col(?:umn)? \\d+ (?:of module|in) (\\w+)");

  private ToolPlaces() {}

  /** Gives each place in a module that was translated here as a line of the user's file. */
  public static String inFiles(String message, Map<String, ModuleText> texts) {
    return RANGE
        .matcher(message)
        .replaceAll(
            place -> {
              ModuleText text = texts.get(place.group(2));
              return Matcher.quoteReplacement(
                  text == null || !text.isTranslatedHere()
                      ? place.group()
                      : place.group(2)
                          + ".tla:"
                          + text.lineInFile(Integer.parseInt(place.group(1))));
            });
  }
}
