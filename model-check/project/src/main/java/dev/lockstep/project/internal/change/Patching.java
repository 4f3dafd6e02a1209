package dev.lockstep.project.internal.change;

import static java.util.Objects.requireNonNull;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Layout;
import dev.lockstep.project.internal.Tree;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a patch to a copy of a {@link Tree}, in memory. */
final class Patching {
  static final String NO_FILE = " is not a file of this project";

  final Tree tree;

  /** The files that the patch changes, and that no check reads. */
  final SortedSet<String> ignored = new TreeSet<>();

  private final Path home;
  private final Layout layout;

  Patching(Path home, Tree original) {
    this.home = home.toAbsolutePath().normalize();
    tree = original.copy();
    layout = original.layout();
  }

  void apply(FilePatch part) {
    boolean twoFiles = part.form() == FilePatch.Form.RENAME || part.form() == FilePatch.Form.COPY;
    List<String> names = namesInTree(part);
    String source =
        part.oldName() == null ? null : existing(part, twoFiles ? names.subList(0, 1) : names);
    String target =
        part.newName() == null
            ? null
            : source == null || twoFiles ? fresh(part, names.get(names.size() - 1)) : source;
    List<String> paths = Stream.of(source, target).filter(Objects::nonNull).toList();
    if (paths.stream().noneMatch(layout::covers)) {
      ignored.addAll(paths);
      return;
    }
    if (part.form() == FilePatch.Form.BINARY || !paths.stream().allMatch(layout::covers)) {
      throw new BadInputException(
          part.where()
              + ": the patch does not have the text of "
              + paths.get(paths.size() - 1)
              + "; apply it, and use --against");
    }
    if (part.form() == FilePatch.Form.LINK) {
      relink(part, source, target);
    } else {
      edit(part, source, target);
    }
  }

  private void edit(FilePatch part, @Nullable String source, @Nullable String target) {
    if (target != null && !target.equals(source) && tree.resolved().containsKey(target)) {
      throw new BadInputException(
          part.where() + ": the patch creates " + target + ", which exists");
    }
    List<String> lines =
        source == null ? List.of() : tree.files().getOrDefault(tree.follow(source), List.of());
    List<String> changed = part.applyTo(lines, requireNonNull(source != null ? source : target));
    if (target == null && !changed.isEmpty() && !part.hunks().isEmpty()) {
      throw new BadInputException(
          part.where()
              + ": the patch deletes "
              + source
              + ", which has more lines than it expects");
    }
    if (source != null && !source.equals(target) && part.form() != FilePatch.Form.COPY) {
      tree.files().remove(source);
      tree.links().remove(source);
    }
    if (target != null) {
      tree.files().put(tree.follow(target), changed);
    }
  }

  private void relink(FilePatch part, @Nullable String source, @Nullable String target) {
    if (source != null) {
      tree.links().remove(source);
    }
    if (target != null) {
      tree.link(
          target,
          part.hunks().stream()
              .flatMap(hunk -> hunk.after().stream())
              .collect(Collectors.joining()));
    }
  }

  /**
   * Returns the part's names, as relative paths. {@code diff -u} may have compared a file with a
   * copy elsewhere: one absolute name is left out if the other names a file of that name in the
   * tree.
   */
  private List<String> namesInTree(FilePatch part) {
    List<String> given =
        Stream.of(part.oldName(), part.newName())
            .filter(Objects::nonNull)
            .map(name -> name.replace('\\', '/'))
            .toList();
    String root = Tree.slashed(home) + "/";
    List<String> names =
        given.stream()
            .map(name -> name.startsWith(root) ? name.substring(root.length()) : name)
            .toList();
    List<String> inside = names.stream().filter(name -> !name.matches("(/|\\w:/).*")).toList();
    for (String name : names) {
      boolean isCopy =
          inside.stream()
              .anyMatch(other -> name.contains("/" + other.substring(other.lastIndexOf('/') + 1)));
      if (List.of(name.split("/", -1)).contains("..")
          || name.matches(".*\\p{Cntrl}.*")
          || !(inside.contains(name) || (isCopy && part.form() == FilePatch.Form.TEXT))) {
        throw new BadInputException(
            part.where()
                + ": the path "
                + name
                + " leaves the tree; make the patch with paths relative to the project");
      }
    }
    if (inside.isEmpty()) {
      throw new BadInputException(part.where() + ": the patch names no file");
    }
    return inside;
  }

  /** Returns the name less none of its folders, less the first, and so on. */
  private static Stream<String> tails(String name) {
    List<String> parts =
        Stream.of(name.split("/", -1))
            .filter(part -> !part.isEmpty() && !part.equals("."))
            .toList();
    return IntStream.range(0, parts.size())
        .mapToObj(from -> String.join("/", parts.subList(from, parts.size())));
  }

  /**
   * A name may have folders before the project's, such as {@code a/}, or be relative to a folder in
   * it.
   */
  private String existing(FilePatch part, List<String> names) {
    Set<String> files = tree.resolved().keySet();
    Optional<String> whole =
        names.stream()
            .flatMap(Patching::tails)
            .filter(
                path ->
                    layout.covers(path)
                        ? files.contains(path)
                        : ignored.contains(path) || isOtherFile(path))
            .max(
                Comparator.comparingInt(
                    path -> layout.covers(path) ? Integer.MAX_VALUE : path.length()));
    List<String> partial =
        files.stream()
            .filter(
                file ->
                    !tree.links().containsKey(file)
                        && names.stream()
                            .flatMap(name -> tails(name).limit(2))
                            .anyMatch(tail -> file.endsWith("/" + tail)))
            .toList();
    return whole
        .or(() -> partial.size() == 1 ? partial.stream().findFirst() : Optional.empty())
        .orElseThrow(
            () ->
                new BadInputException(
                    part.where()
                        + ": "
                        + names.get(0)
                        + (partial.isEmpty() ? NO_FILE : " could be any of " + partial)));
  }

  private boolean isOtherFile(String path) {
    try {
      return Files.isRegularFile(home.resolve(path)) && !path.matches(".*\\.(java|tla|cfg)\\W.*");
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private String fresh(FilePatch part, String name) {
    // A spec of the user's may lie anywhere, so git's prefix would pass for a folder.
    String bare =
        name.matches("[abiwco]/.*") && !Files.exists(home.resolve(name.substring(0, 1)))
            ? name.substring(2)
            : name;
    Optional<String> covered =
        tails(bare)
            .filter(layout::covers)
            .min(
                Comparator.comparing(
                    path ->
                        !layout.isLockstep()
                            && !Files.isDirectory(home.resolve(path).resolveSibling(""))));
    if (covered.isEmpty() && name.matches("(\\w/)?[^/]+\\.(java|tla|cfg)")) {
      throw new BadInputException(
          part.where() + ": the patch does not say in which folder " + name + " is new");
    }
    return covered.orElse(name.replaceFirst("^\\w/", ""));
  }
}
