package dev.lockstep.project.internal.change;

import dev.lockstep.project.internal.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a patch does to one file.
 *
 * @param where the patch's name and the line at which this part begins
 * @param oldName as the patch has it, or null if the file is new
 * @param newName likewise, or null if the file is deleted
 */
record FilePatch(
    String where, @Nullable String oldName, @Nullable String newName, Form form, List<Hunk> hunks) {
  /** What git's headings say of it. */
  enum Form {
    TEXT,
    RENAME,
    COPY,
    LINK,
    BINARY
  }

  /**
   * Some lines and what takes their place.
   *
   * @param start the index of the first old line
   * @param anchored whether it has no context at one end or both, and so must not fit just anywhere
   */
  record Hunk(String where, int start, List<String> before, List<String> after, boolean anchored) {}

  /** Returns it with its names and its lines rewritten. */
  FilePatch with(UnaryOperator<String> rewrite) {
    return new FilePatch(
        where,
        oldName == null ? null : rewrite.apply(oldName),
        newName == null ? null : rewrite.apply(newName),
        form,
        hunks.stream()
            .map(
                hunk ->
                    new Hunk(
                        hunk.where(),
                        hunk.start(),
                        hunk.before().stream().map(rewrite).toList(),
                        hunk.after().stream().map(rewrite).toList(),
                        hunk.anchored()))
            .toList());
  }

  /** Each hunk has to match exactly, at the place nearest to its line number. */
  List<String> applyTo(List<String> lines, String path) {
    List<String> result = new ArrayList<>();
    int done = 0;
    int drift = 0;
    for (Hunk hunk : hunks) {
      int place = place(hunk, lines, done, hunk.start() + drift, path);
      result.addAll(lines.subList(done, place));
      result.addAll(hunk.after());
      done = place + hunk.before().size();
      drift = place - hunk.start();
    }
    result.addAll(lines.subList(done, lines.size()));
    return result;
  }

  private static int place(Hunk hunk, List<String> lines, int first, int expected, String path) {
    int size = hunk.before().size();
    List<Integer> places =
        IntStream.rangeClosed(first, lines.size() - size)
            .filter(place -> lines.subList(place, place + size).equals(hunk.before()))
            .boxed()
            .sorted(Comparator.comparingInt(place -> Math.abs(place - expected)))
            .toList();
    if (places.isEmpty()) {
      throw new BadInputException(
          hunk.where() + ": the hunk does not apply to " + path + mismatch(hunk, lines, expected));
    }
    if (places.get(0) != expected && places.size() > 1 && hunk.anchored()) {
      throw new BadInputException(
          hunk.where()
              + ": the hunk does not fit "
              + path
              + ":"
              + (expected + 1)
              + ", and has too little context to be placed elsewhere");
    }
    return places.get(0);
  }

  private static String mismatch(Hunk hunk, List<String> lines, int expected) {
    if (!hunk.after().isEmpty() && Collections.indexOfSubList(lines, hunk.after()) >= 0) {
      return ":"
          + (Collections.indexOfSubList(lines, hunk.after()) + 1)
          + ", which has the change already; to audit the working tree, use --against";
    }
    for (int i = 0; i < hunk.before().size(); i++) {
      int index = expected + i;
      if (index >= lines.size() || !lines.get(index).equals(hunk.before().get(i))) {
        return ":"
            + (index + 1)
            + ": it expects \""
            + hunk.before().get(i)
            + "\", but "
            + (index >= lines.size()
                ? "the file is shorter"
                : "the file has \"" + lines.get(index) + "\"");
      }
    }
    return ":" + (expected + 1) + ": it overlaps the hunk before it";
  }
}
