package dev.lockstep.suite.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A patch in {@code model-check/regressions}, and what its heading says of it.
 *
 * @param name its path there, without the extension
 * @param fix the commit that mended the bug in Linux; "none" for a fault of our own kind of code,
 *     and empty if the change is harmless
 * @param property what an audit has to find violated, if anything
 */
public record Regression(String name, Path file, String fix, String property, int exitCode) {
  public static List<Regression> all() throws IOException {
    Path folder = Specs.home().resolve("model-check/regressions");
    List<Regression> all = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".patch")).sorted().toList()) {
        String text = Files.readString(file);
        String name =
            folder.relativize(file).toString().replace('\\', '/').replaceFirst("\\.patch$", "");
        all.add(
            name.startsWith("harmless/")
                ? new Regression(
                    name,
                    file,
                    "",
                    "RefinesAlgorithm",
                    Integer.parseInt(field(file, text, "Exit", "[04]")))
                : new Regression(
                    name,
                    file,
                    field(file, text, "Fix", "[0-9a-f]{12}|none"),
                    field(file, text, "Breaks", "\\w+"),
                    1));
      }
    }
    all.sort(Comparator.comparing(each -> !each.isBug()));
    return all;
  }

  private static String field(Path file, String text, String name, String form) throws IOException {
    Matcher line = Pattern.compile("(?m)^" + name + ": (" + form + ")$").matcher(text);
    if (!line.find()) {
      throw new IOException(file + " has no line \"" + name + ": " + form + "\"");
    }
    return line.group(1);
  }

  public boolean isBug() {
    return !fix.isEmpty();
  }
}
