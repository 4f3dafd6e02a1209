package dev.lockstep.tla.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The modules that follow the first in its file. Today's TLC looks there last for one that it
 * needs.
 */
final class AppendedModules {
  private static final Pattern HEADER = Pattern.compile("(?m)^-{4,}+[ \t]*+MODULE[ \t]++(\\w++)");
  private static final Map<List<Object>, Map<String, String>> READ = new ConcurrentHashMap<>();

  private AppendedModules() {}

  /** Returns the text of one, after enough empty lines that it has the file's line numbers. */
  static Optional<String> text(Path file, String name) {
    if (AppendedModules.class.getResource("/tla2sany/StandardModules/" + name + ".tla") != null) {
      return Optional.empty();
    }
    try {
      List<Object> version =
          List.of(file.toRealPath(), Files.getLastModifiedTime(file), Files.size(file));
      return Optional.ofNullable(
          READ.computeIfAbsent(version, any -> split(SavedText.read(file))).get(name));
    } catch (IOException unreadable) {
      // Whoever reads the first module says so.
      return Optional.empty();
    }
  }

  /** Returns the file's text without them. */
  static String first(String text) {
    Matcher header = HEADER.matcher(text);
    return header.find(new Remarks(text).end()) ? text.substring(0, header.start()) : text;
  }

  private static Map<String, String> split(String text) {
    Map<String, String> modules = new HashMap<>();
    Matcher header = HEADER.matcher(text);
    for (int at = first(text).length(); header.find(at); ) {
      String module = first(text.substring(at));
      long before = text.substring(0, at).lines().count();
      modules.putIfAbsent(header.group(1), "\n".repeat((int) before) + module);
      at += module.length();
    }
    return modules;
  }
}
