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
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    List<String> lines = SavedText.read(file).lines().toList();
    Deque<String> comment = new ArrayDeque<>();
    for (int i = line - 2; i >= 0 && lines.get(i).startsWith("\\*"); i--) {
      comment.addFirst(lines.get(i).substring(2).strip());
    }
    return comment.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", comment));
  }
}
