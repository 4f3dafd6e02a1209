package dev.lockstep.cli.internal.audit;

import dev.lockstep.cli.internal.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The sources that an audit looks at: the library, the suite, the specs and the proofs. Paths are
 * relative to the project, with forward slashes.
 *
 * @param files the lines of each file
 * @param links for each symbolic link, the path of what it names
 */
public record Tree(SortedMap<String, List<String>> files, Map<String, String> links) {
  static final String LIBRARY = "impl/src/main/java/";
  static final String SUITE = "model-check/suite/src/main/java/";
  static final String SPECS = "specs/";
  static final String PROOFS = "proofs/";
  static final List<String> FOLDERS = List.of(LIBRARY, SUITE, SPECS, PROOFS);

  static Tree empty() {
    return new Tree(new TreeMap<>(), new HashMap<>());
  }

  Tree copy() {
    return new Tree(new TreeMap<>(files), new HashMap<>(links));
  }

  static boolean covers(String path) {
    return FOLDERS.stream().anyMatch(path::startsWith)
        && path.matches(".*/[^/.][^/]*\\.(java|tla|cfg)")
        && (!path.startsWith(PROOFS) || path.matches("proofs/(\\w+/)?\\w+\\.tla"));
  }

  /** Reads the working tree. */
  public static Tree read(Path home) {
    Tree tree = empty();
    for (String folder : FOLDERS) {
      if (folder.equals(PROOFS) && !Files.exists(home.resolve(folder))) {
        continue;
      }
      try (Stream<Path> found = Files.walk(home.resolve(folder))) {
        for (Path file : found.toList()) {
          String path = slashed(home.relativize(file));
          if (covers(path) && Files.isSymbolicLink(file)) {
            tree.link(path, slashed(Files.readSymbolicLink(file)));
          } else if (covers(path) && Files.isRegularFile(file)) {
            tree.add(path, Files.readAllBytes(file));
          }
        }
      } catch (IOException e) {
        throw new BadInputException(
            "cannot read the sources in " + home.resolve(folder) + ": " + e);
      }
    }
    return tree;
  }

  static String slashed(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }

  void add(String path, byte[] bytes) {
    files.put(path, TextFiles.lines(bytes, path));
  }

  /** Takes the link's own text, which is relative to its folder. */
  void link(String path, String text) {
    String target = slashed(Path.of(path).resolveSibling(text).normalize());
    if (!covers(target)) {
      throw new BadInputException(
          path + " is a link to " + text + ", which leaves the tree of sources");
    }
    links.put(path, target);
  }

  /** Returns the file that a path names. A link leads straight to one. */
  String follow(String path) {
    return links.getOrDefault(path, path);
  }

  /** Returns all files, with a copy in place of each link. */
  SortedMap<String, List<String>> resolved() {
    SortedMap<String, List<String>> all = new TreeMap<>(files);
    links.forEach(
        (link, target) -> {
          if (files.containsKey(target)) {
            all.put(link, files.get(target));
          }
        });
    return all;
  }

  void writeTo(Path folder) {
    try {
      for (Map.Entry<String, List<String>> file : resolved().entrySet()) {
        Path copy = folder.resolve(file.getKey());
        Files.createDirectories(copy.getParent());
        Files.write(copy, file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write a scratch copy: " + e.getMessage(), e);
    }
  }

  /**
   * Takes a position such as {@code Lock.java:12}, with anything after a space, and returns that
   * line.
   */
  public Optional<String> lineAt(String position) {
    Matcher parts = Pattern.compile("(\\S+\\.java):([1-9]\\d{0,8})( .*)?").matcher(position);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int index = Integer.parseInt(parts.group(2)) - 1;
    return files.entrySet().stream()
        .filter(
            file -> file.getKey().endsWith("/" + parts.group(1)) && index < file.getValue().size())
        .map(file -> file.getValue().get(index).strip())
        .findFirst();
  }
}
