package dev.lockstep.audit.internal;

import dev.lockstep.explorer.internal.Workers;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Build;
import dev.lockstep.project.internal.Project;
import dev.lockstep.project.internal.change.Change;
import dev.lockstep.refinement.Primitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A change, compiled and compared with what was there before. */
final class Prepared implements AutoCloseable {
  final Build after;
  final List<Primitive> primitives = new ArrayList<>();
  final ChangedCode code;
  final Impact impact;

  /** How it alters the checks themselves. */
  final List<String> notices = new ArrayList<>();

  Prepared(Project project, Change change) {
    after = new Build(project, change.after());
    try (Build before = new Build(project, change.before())) {
      boolean editsCode =
          change.files().stream()
              .anyMatch(file -> file.endsWith(".java") && project.layout().isCode(file));
      Workers.run(
          () -> primitives.addAll(after.primitives()), () -> compileBefore(before, editsCode));
      List<ClassDifference> differences =
          editsCode ? ClassDifference.between(before.code(), after) : List.of();
      impact = new Impact(change, after, primitives, differences);
      code = new ChangedCode(change, differences.stream().filter(impact::ships).toList());
      notice(project, change, before);
    } catch (RuntimeException e) {
      after.close();
      throw e;
    }
  }

  private static void compileBefore(Build before, boolean needed) {
    try {
      if (needed) {
        Path unused = before.code();
      }
    } catch (BadInputException e) {
      throw new BadInputException("before the change, " + e.getMessage());
    }
  }

  private void notice(Project project, Change change, Build before) {
    Map<String, String> properties = Notices.properties(primitives);
    Map<String, String> earlier = properties;
    if (!impact.checks.isEmpty()) {
      try {
        earlier = Notices.properties(before.primitives());
      } catch (BadInputException e) {
        notices.add(
            "The scenarios from before the change cannot be built, so a property may be gone unnoticed.");
      }
    }
    notices.addAll(Notices.of(change, impact.roles(), earlier, properties));
    if (change.isRenamed()) {
      notices.add(
          "The patch is for an earlier layout, and was applied with today's names of files and classes.");
    }
    if (project.needsMaven()) {
      notices.add(
          "The change was compiled by javac alone, without the plugins and annotation processors of the pom.");
    }
  }

  @Override
  public void close() {
    after.close();
  }
}
