package dev.lockstep.cli.internal;

import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, in the forms that docs/developing.md describes. */
record ManualPage(Path file, String text) {
  /** A command of a {@code console} block, with what the page says that it prints. */
  record Example(String command, List<String> output, int exitCode) {}

  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");

  static ManualPage read(Path file) throws IOException {
    return new ManualPage(file, Files.readString(file));
  }

  static List<ManualPage> all() throws IOException {
    List<ManualPage> pages = new ArrayList<>();
    try (Stream<Path> docs = Files.walk(Specs.home().resolve("docs"))) {
      Stream<Path> others = Stream.of("README.md", "examples/README.md").map(Specs.home()::resolve);
      for (Path file : Stream.concat(others, docs.sorted()).toList()) {
        if (file.toString().endsWith(".md")) {
          pages.add(read(file));
        }
      }
    }
    return pages;
  }

  List<String> blocks(String... languages) {
    return BLOCK
        .matcher(text)
        .results()
        .filter(block -> List.of(languages).contains(block.group(1)))
        .map(block -> block.group(2))
        .toList();
  }

  List<Example> examples() {
    List<Example> examples = new ArrayList<>();
    for (String block : blocks("console")) {
      for (String part : block.split("(?m)^\\$ (?!echo)", -1)) {
        List<String> lines = part.lines().toList();
        int end = lines.indexOf("$ echo $?");
        if (!lines.isEmpty()) {
          examples.add(
              new Example(
                  lines.get(0),
                  lines.subList(1, end < 0 ? lines.size() : end),
                  end < 0 ? 0 : Integer.parseInt(lines.get(end + 1))));
        }
      }
    }
    return examples;
  }

  /** Returns the targets of its links within the project. */
  List<String> links() {
    return Pattern.compile("]\\((?!https://)([^)\\s]+)\\)")
        .matcher(prose())
        .results()
        .map(link -> link.group(1))
        .toList();
  }

  List<String> anchors() {
    return prose()
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  /** Returns the first shown line that is not in the real text after the one before it. */
  static Stream<String> missing(List<String> shown, String real) {
    List<String> rest = real.lines().map(ManualPage::steady).toList();
    for (String line : shown) {
      String wanted = steady(line);
      String start = wanted.replaceFirst("\\.\\.\\.$", "");
      if (start.isBlank()) {
        continue;
      }
      rest =
          rest.stream()
              .dropWhile(
                  each -> !(start.equals(wanted) ? each.equals(start) : each.startsWith(start)))
              .toList();
      if (rest.isEmpty()) {
        return Stream.of(line);
      }
      rest = rest.subList(1, rest.size());
    }
    return Stream.empty();
  }

  private static String steady(String line) {
    return line.stripTrailing().replaceAll("[\\d,.]+ (states|s)\\b", "N $1");
  }

  @Override
  public String toString() {
    return Specs.home().relativize(file).toString();
  }
}
