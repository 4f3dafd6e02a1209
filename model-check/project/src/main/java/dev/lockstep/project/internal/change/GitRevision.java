package dev.lockstep.project.internal.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Layout;
import dev.lockstep.project.internal.Tree;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the sources of a revision with git's plumbing, which writes nothing. */
final class GitRevision {
  private static final String LINK_MODE = "120000";

  private GitRevision() {}

  static Tree read(Path home, Layout layout, String revision) {
    try {
      String root =
          ask(
                  home,
                  "'" + revision + "' is not a git revision of " + home,
                  "rev-parse",
                  "--verify",
                  "--end-of-options",
                  revision + "^{tree}")
              .strip();
      List<String> listing = new ArrayList<>(List.of("ls-tree", "-r", "-z", root, "--"));
      layout.roots().forEach(folder -> listing.add("./" + folder));
      Tree tree =
          blobs(
              home,
              layout,
              ask(home, "git cannot list " + revision, listing.toArray(String[]::new)));
      if (tree.files().isEmpty()) {
        throw new BadInputException(
            "the revision " + revision + " has none of the project's sources");
      }
      return tree;
    } catch (IOException e) {
      throw new BadInputException("--against needs git: " + e.getMessage());
    }
  }

  /** An entry of the listing is a mode, a type and an id, and after a tab the path. */
  private static Tree blobs(Path home, Layout layout, String listing) throws IOException {
    Tree tree = Tree.empty(layout);
    Process git = start(home, "cat-file", "--batch");
    try (OutputStream requests = git.getOutputStream();
        InputStream answers = git.getInputStream()) {
      for (String entry : listing.split("\0", -1)) {
        String[] parts = entry.split("[ \t]", 4);
        if (parts.length == 4 && layout.covers(parts[3])) {
          requests.write((parts[2] + "\n").getBytes(UTF_8));
          requests.flush();
          byte[] blob = blob(answers);
          if (parts[0].equals(LINK_MODE)) {
            tree.linkIn(home, parts[3], new String(blob, UTF_8));
          } else {
            tree.add(parts[3], blob);
          }
        }
      }
    }
    return tree;
  }

  private static byte[] blob(InputStream answers) throws IOException {
    StringBuilder heading = new StringBuilder();
    for (int next = answers.read(); next != '\n' && next >= 0; next = answers.read()) {
      heading.append((char) next);
    }
    Matcher size = Pattern.compile("\\w+ blob (\\d+)").matcher(heading);
    if (!size.matches()) {
      throw new IOException("it answered '" + heading + "'");
    }
    byte[] blob = answers.readNBytes(Integer.parseInt(size.group(1)));
    answers.skipNBytes(1);
    return blob;
  }

  private static String ask(Path home, String otherwise, String... arguments) throws IOException {
    Process git = start(home, arguments);
    String answer = new String(git.getInputStream().readAllBytes(), UTF_8);
    if (git.onExit().join().exitValue() != 0) {
      throw new BadInputException(otherwise + ": " + answer.strip());
    }
    return answer;
  }

  private static Process start(Path home, String... arguments) throws IOException {
    return new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
        .directory(home.toFile())
        .redirectErrorStream(true)
        .start();
  }
}
