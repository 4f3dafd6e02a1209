package dev.lockstep.project.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The sources of a project that checks may read: Java, specs, proofs and the service file. Paths
 * are relative to the project, with forward slashes.
 *
 * @param files the lines of each file
 * @param links for each symbolic link, the path of what it names
 */
public record Tree(
    Layout layout, NavigableMap<String, List<String>> files, Map<String, String> links) {
  public static Tree empty(Layout layout) {
    return new Tree(layout, new TreeMap<>(), new HashMap<>());
  }

  public Tree copy() {
    return new Tree(layout, new TreeMap<>(files), new HashMap<>(links));
  }

  /** Reads the working tree. */
  public static Tree read(Path home, Layout layout) {
    Tree tree = empty(layout);
    try {
      for (String root : layout.roots()) {
        tree.addAll(home, home.resolve(root), root.isEmpty());
      }
    } catch (IOException e) {
      throw new BadInputException("cannot read the sources in " + home + ": " + e);
    }
    return tree;
  }

  private void addAll(Path home, Path folder, boolean skips) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (Stream<Path> found = Files.list(folder)) {
      for (Path file : found.toList()) {
        String path = slashed(home.relativize(file));
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
          if (!skips
              || (!Layout.isSkipped(String.valueOf(file.getFileName()))
                  && Files.isReadable(file))) {
            addAll(home, file, skips);
          }
        } else if (layout.covers(path) && Files.isSymbolicLink(file)) {
          linkIn(home, path, slashed(Files.readSymbolicLink(file)));
        } else if (layout.covers(path) && Files.isRegularFile(file) && !files.containsKey(path)) {
          add(path, Files.readAllBytes(file));
        }
      }
    }
  }

  public static String slashed(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }

  /** A configuration that is no text is some other program's. */
  public void add(String path, byte[] bytes) {
    try {
      files.put(path, TextFiles.lines(bytes, path));
    } catch (BadInputException e) {
      if (layout.isLockstep() || !path.endsWith(".cfg")) {
        throw e;
      }
    }
  }

  /**
   * As {@link #link}, for a link of the user's own. One that leaves the project counts as a copy.
   */
  public void linkIn(Path home, String path, String text) throws IOException {
    if (layout.isLockstep() || layout.covers(targetOf(path, text))) {
      link(path, text);
    } else {
      add(path, Files.readAllBytes(home.resolve(path).resolveSibling(text)));
    }
  }

  /** Takes the link's own text, which is relative to its folder. */
  public void link(String path, String text) {
    String target = targetOf(path, text);
    if (!layout.covers(target)) {
      throw new BadInputException(
          path + " is a link to " + text + ", which leaves the tree of sources");
    }
    links.put(path, target);
  }

  private static String targetOf(String path, String text) {
    return slashed(Path.of(path).resolveSibling(text).normalize());
  }

  /** Returns the file that a path names. A link leads straight to one. */
  public String follow(String path) {
    return links.getOrDefault(path, path);
  }

  /** Returns all files, with a copy in place of each link. */
  public NavigableMap<String, List<String>> resolved() {
    NavigableMap<String, List<String>> all = new TreeMap<>(files);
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
