package dev.lockstep.refinement.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Breaks text into lines that fit a terminal. */
public final class Lines {
  /** No line of a report is longer. */
  public static final int WIDTH = 140;

  private Lines() {}

  /** Breaks each line that is too long. What follows a break is indented more than its start. */
  public static String fitted(String text) {
    return List.of(text.split("\n", -1)).stream()
        .flatMap(
            line -> {
              int indent = Math.min(line.length() - line.stripLeading().length(), WIDTH / 2);
              return broken(line, WIDTH, indent + 2).stream();
            })
        .collect(Collectors.joining("\n"));
  }

  /**
   * Breaks a line at spaces, and indents all parts but the first. A word that is longer than {@code
   * width} stays whole, unless it is too long for any line.
   */
  public static List<String> broken(String line, int width, int indent) {
    List<String> parts = new ArrayList<>();
    String rest = line;
    while (rest.length() > width) {
      int start = rest.length() - rest.stripLeading().length();
      int cut = rest.lastIndexOf(' ', width);
      if (cut <= Math.max(start, indent)) {
        int next = rest.indexOf(' ', width);
        cut = Math.min(next < 0 ? rest.length() : next, WIDTH);
      }
      if (cut < rest.length() && Character.isLowSurrogate(rest.charAt(cut))) {
        cut--;
      }
      parts.add(rest.substring(0, cut).stripTrailing());
      rest = " ".repeat(indent) + rest.substring(cut).stripLeading();
    }
    if (parts.isEmpty() || !rest.isBlank()) {
      parts.add(rest);
    }
    return parts;
  }
}
