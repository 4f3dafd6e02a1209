package dev.lockstep.cli.internal.audit;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.Chunk;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sources before and after.
 *
 * @param ignored other files that it changes, which no check reads
 */
public record Change(Tree before, Tree after, List<String> ignored) {
  public static Change ofPatch(Path home, Path patch) {
    List<FilePatch> parts = PatchParser.read(patch);
    Tree before = Tree.read(home);
    Patching patching = new Patching(home, before);
    parts.forEach(patching::apply);
    return new Change(before, patching.tree, List.copyOf(patching.ignored));
  }

  public static Change since(Path home, String revision) {
    return new Change(GitRevision.read(home, revision), Tree.read(home), List.of());
  }

  /**
   * Returns the files under a folder that are changed, new or gone. A link changes with its target.
   */
  public List<String> files(String folder) {
    Map<String, List<String>> old = before.resolved();
    Map<String, List<String>> now = after.resolved();
    return Stream.concat(old.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(path -> path.startsWith(folder) && !Objects.equals(old.get(path), now.get(path)))
        .sorted()
        .toList();
  }

  /**
   * Returns the numbers of a file's lines that are new. With {@code gaps}, also of those after a
   * deletion.
   */
  SortedSet<Integer> newLines(String path, boolean gaps) {
    SortedSet<Integer> numbers = new TreeSet<>();
    DiffUtils.diff(
            before.files().getOrDefault(path, List.of()),
            after.files().getOrDefault(path, List.of()))
        .getDeltas()
        .forEach(
            delta -> {
              Chunk<String> added = delta.getTarget();
              IntStream.rangeClosed(1, Math.max(added.size(), gaps ? 1 : 0))
                  .forEach(offset -> numbers.add(added.getPosition() + offset));
            });
    return numbers;
  }
}
