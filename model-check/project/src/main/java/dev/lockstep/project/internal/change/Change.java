package dev.lockstep.project.internal.change;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.Chunk;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Moves;
import dev.lockstep.project.internal.Project;
import dev.lockstep.project.internal.Tree;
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
 * @param isRenamed whether it is a patch that fits only with today's names for Lockstep's classes
 */
public record Change(Tree before, Tree after, List<String> ignored, boolean isRenamed) {
  public static Change ofPatch(Project project, Path patch) {
    List<FilePatch> parts = PatchParser.read(patch);
    try {
      return of(project, parts, false);
    } catch (BadInputException misfit) {
      if (!project.layout().isLockstep()) {
        throw misfit;
      }
      try {
        return of(project, parts.stream().map(part -> part.with(Moves::today)).toList(), true);
      } catch (BadInputException again) {
        // A file that has moved says less than the hunk that does not fit it.
        throw String.valueOf(misfit.getMessage()).endsWith(Patching.NO_FILE) ? again : misfit;
      }
    }
  }

  private static Change of(Project project, List<FilePatch> parts, boolean isRenamed) {
    Tree before = project.sources();
    Patching patching = new Patching(project.home(), before);
    parts.forEach(patching::apply);
    return new Change(before, patching.tree, List.copyOf(patching.ignored), isRenamed);
  }

  public static Change since(Project project, String revision) {
    Tree now = project.sources();
    return new Change(
        GitRevision.read(project.home(), now.layout(), revision), now, List.of(), false);
  }

  /** Returns the files that are changed, new or gone. A link changes with its target. */
  public List<String> files() {
    Map<String, List<String>> old = before.resolved();
    Map<String, List<String>> now = after.resolved();
    return Stream.concat(old.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(path -> !Objects.equals(old.get(path), now.get(path)))
        .sorted()
        .toList();
  }

  /**
   * Returns the numbers of a file's lines that are new. With {@code gaps}, also of those after a
   * deletion.
   */
  public SortedSet<Integer> newLines(String path, boolean gaps) {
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
