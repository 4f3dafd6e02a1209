package dev.lockstep.tla.internal;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a module's TLA+ from the rest of its file, without parsing it. */
final class Remarks {
  private static final Pattern START = Pattern.compile("-{4,}\\s*MODULE\\b");
  private static final Pattern MARK =
      Pattern.compile(
          "\\\\\\*[^\n]*+|\\(\\*|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|={4,}+|-{4,}+\\s*+MODULE\\b");
  private static final Pattern COMMENT_MARK = Pattern.compile("\\(\\*|\\*\\)");

  private final String text;
  private final char[] code;
  private final boolean[] inBlock;

  private int end;

  Remarks(String text) {
    this.text = text;
    code = text.toCharArray();
    inBlock = new boolean[code.length];
    Matcher start = START.matcher(text);
    int at = start.find() ? start.start() : text.length();
    blank(0, at);
    end = text.length();
    Matcher mark = MARK.matcher(text);
    for (int modules = 0; mark.find(at); ) {
      at = mark.end();
      switch (text.charAt(mark.start())) {
        case '-' -> modules++;
        case '=' -> modules--;
        case '(' -> {
          at = endOfComment(at);
          blank(mark.start(), at);
          Arrays.fill(inBlock, mark.start(), at, true);
        }
        default -> blank(mark.start(), at);
      }
      if (modules == 0) {
        blank(at, text.length());
        end = at;
        break;
      }
    }
  }

  private int endOfComment(int from) {
    Matcher mark = COMMENT_MARK.matcher(text).region(from, text.length());
    for (int depth = 1; mark.find(); ) {
      depth += mark.group().equals("(*") ? 1 : -1;
      if (depth == 0) {
        return mark.end();
      }
    }
    return text.length();
  }

  private void blank(int from, int to) {
    for (int at = from; at < to; at++) {
      code[at] = code[at] == '\n' ? '\n' : ' ';
    }
  }

  /** Returns the text with blanks for its comments, its strings, and all outside the module. */
  String code() {
    return new String(code);
  }

  /** Returns the index after the line of signs that ends the first module. */
  int end() {
    return end;
  }

  /** Whether this character is in a comment of the form {@code (* *)}, within the module. */
  boolean isInBlockComment(int index) {
    return inBlock[index];
  }
}
