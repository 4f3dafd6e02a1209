package dev.lockstep.project.internal.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads unified diffs, as {@code git diff}, {@code git format-patch} and {@code diff -u} write
 * them.
 */
final class PatchParser {
  private static final int MAX_BYTES = 16 << 20;
  private static final Pattern HUNK =
      Pattern.compile("@@ -(\\d{1,9})(?:,(\\d{1,9}))? \\+\\d+(?:,(\\d{1,9}))? @@.*");
  private static final Pattern GIT =
      Pattern.compile("diff --git (\"[^\"]*\"|.+?) (\"[^\"]*\"|\\w/.+|\\S+)");
  private static final Pattern GIT_HEADING =
      Pattern.compile(
          "(index|(old|new|new file|deleted file) mode|(dis)?similarity index|(rename|copy) (from|to)|Binary files|GIT binary) .*");

  private final String name;
  private final List<String> lines;
  private int next;

  private PatchParser(String name, List<String> lines) {
    this.name = name;
    this.lines = lines;
  }

  static List<FilePatch> read(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new BadInputException(
          file + (Files.exists(file) ? " is a folder, not a patch" : ": no such file"));
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(file + " is larger than " + (MAX_BYTES >> 20) + " MiB");
      }
      return new PatchParser(file.toString(), TextFiles.lines(bytes, file.toString())).parse();
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e.getMessage());
    }
  }

  private List<FilePatch> parse() {
    List<FilePatch> parts = new ArrayList<>();
    while (next < lines.size()) {
      Matcher git = GIT.matcher(peek(0));
      if (git.matches()) {
        parts.add(gitPart(fileName(git.group(1)), fileName(git.group(2))));
      } else if (atNames()) {
        parts.add(part(where(), FilePatch.Form.TEXT));
      } else if (HUNK.matcher(peek(0)).matches()) {
        throw wrong("this hunk belongs to no file, or the one before it has wrong line counts");
      } else if (peek(0).matches("Only in .+: .+\\.(java|tla|cfg)")) {
        throw wrong("the patch lacks the contents of this file; make it with diff -N");
      } else {
        next++;
      }
    }
    if (parts.isEmpty()) {
      throw new BadInputException(name + " has no unified diff; make one with git diff or diff -u");
    }
    return parts;
  }

  private String peek(int ahead) {
    return next + ahead < lines.size() ? lines.get(next + ahead) : "";
  }

  private String where() {
    return name + ":" + (next + 1);
  }

  private BadInputException wrong(String cause) {
    return new BadInputException(where() + ": " + cause);
  }

  private boolean atNames() {
    return peek(0).startsWith("--- ") && peek(1).startsWith("+++ ");
  }

  private FilePatch gitPart(@Nullable String oldName, @Nullable String newName) {
    String where = where();
    StringBuilder headings = new StringBuilder();
    for (next++; GIT_HEADING.matcher(peek(0)).matches(); next++) {
      headings.append(peek(0)).append('\n');
    }
    Predicate<String> has = words -> headings.indexOf(words) >= 0;
    FilePatch.Form form =
        has.test("inary ")
            ? FilePatch.Form.BINARY
            : has.test(" 120000\n")
                ? FilePatch.Form.LINK
                : has.test("rename from")
                    ? FilePatch.Form.RENAME
                    : has.test("copy from") ? FilePatch.Form.COPY : FilePatch.Form.TEXT;
    return atNames()
        ? part(where, form)
        : new FilePatch(
            where,
            has.test("new file") ? null : oldName,
            has.test("deleted file") ? null : newName,
            form,
            List.of());
  }

  private FilePatch part(String where, FilePatch.Form form) {
    String oldName = fileName(peek(0).substring("--- ".length()));
    String newName = fileName(peek(1).substring("+++ ".length()));
    next += 2;
    List<FilePatch.Hunk> hunks = new ArrayList<>();
    do {
      hunks.add(hunk());
    } while (peek(0).startsWith("@@"));
    // A changed line that the counts leave over must not be dropped in silence. "-- " ends a mail.
    if (peek(0).matches("[-+].*") && !peek(0).matches("-- ?") && !atNames()) {
      throw wrong("the hunk before this line has more lines than its heading says");
    }
    return new FilePatch(where, oldName, newName, form, hunks);
  }

  /** Returns null for a file that does not exist, which {@code diff -N} dates to the epoch. */
  private static @Nullable String fileName(String text) {
    String name = text.split("\t| +(?=\\d{4}-\\d\\d-\\d\\d \\d\\d:)", -1)[0].strip();
    boolean absent =
        name.equals("/dev/null") || text.matches(".*\\s(1970-01-01|1969-12-31) \\d\\d:\\d\\d:00.*");
    return absent
        ? null
        : name.matches("\".*\"") ? unescape(name.substring(1, name.length() - 1)) : name;
  }

  /** Within quotes, each byte that is not ASCII is in octal. */
  private static String unescape(String quoted) {
    String bytes =
        Pattern.compile("\\\\([0-3][0-7]{2}|.)")
            .matcher(new String(quoted.getBytes(UTF_8), StandardCharsets.ISO_8859_1))
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        escape.group(1).length() == 1
                            ? escape.group(1)
                            : Character.toString(Integer.parseInt(escape.group(1), 8))));
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), UTF_8);
  }

  private FilePatch.Hunk hunk() {
    Matcher heading = HUNK.matcher(peek(0));
    if (!heading.matches()) {
      throw wrong("expected the heading of a hunk, such as @@ -12,7 +12,8 @@");
    }
    String where = where();
    int oldCount = heading.group(2) == null ? 1 : Integer.parseInt(heading.group(2));
    int newCount = heading.group(3) == null ? 1 : Integer.parseInt(heading.group(3));
    List<String> before = new ArrayList<>();
    List<String> after = new ArrayList<>();
    StringBuilder signs = new StringBuilder();
    for (next++;
        before.size() < oldCount || after.size() < newCount || peek(0).startsWith("\\");
        next++) {
      // Mailers and editors strip the space of an empty line of context.
      String line = peek(0).isEmpty() ? " " : peek(0);
      char sign = line.charAt(0);
      if (sign == ' ' || sign == '-') {
        before.add(line.substring(1));
      }
      if (sign == ' ' || sign == '+') {
        after.add(line.substring(1));
      }
      if (next == lines.size()
          || " -+\\".indexOf(sign) < 0
          || before.size() > oldCount
          || after.size() > newCount) {
        throw wrong("the hunk is cut short, or its heading has wrong line counts");
      }
      signs.append(sign);
    }
    int start = Integer.parseInt(heading.group(1));
    return new FilePatch.Hunk(
        where,
        oldCount == 0 ? start : Math.max(0, start - 1),
        before,
        after,
        !signs.toString().matches(" .* "));
  }
}
