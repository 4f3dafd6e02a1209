package dev.lockstep.tla.internal.syntax;

import dev.lockstep.tla.internal.SavedText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Reads the words that a spec has for a definition. */
public final class Comments {
  private Comments() {}

  /** Returns the comment that ends right above a line. */
  public static Optional<String> above(Path file, int line) {
    return Files.isRegularFile(file) ? above(SavedText.read(file), line) : Optional.empty();
  }

  /** As the other one, in the text of a module. */
  public static Optional<String> above(String text, int line) {
    List<String> lines = text.lines().toList();
    Deque<String> comment = new ArrayDeque<>();
    for (int i = line - 2; i >= 0 && lines.get(i).startsWith("\\*"); i--) {
      String words = lines.get(i).substring(2).strip();
      if (words.startsWith("END TRANSLATION")) {
        break;
      }
      comment.addFirst(words);
    }
    return comment.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", comment));
  }
}
