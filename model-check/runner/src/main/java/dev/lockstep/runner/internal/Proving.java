package dev.lockstep.runner.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Project;
import dev.lockstep.proofs.internal.Prover;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.report.internal.ReportFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The work of {@code lockstep prove}. */
public final class Proving {
  private interface Task {
    List<Finding> prove(Control control, Prover.Listener listener);
  }

  private Proving() {}

  /**
   * Returns the exit code.
   *
   * @param names primitives and modules; all primitives if there is none
   * @param smt where the obligations are written too
   */
  public static int run(Session session, List<String> names, @Nullable Path smt) {
    Map<String, Task> proofs = proofs(session.project, names);
    Optional<ReportFolder> folder = Optional.ofNullable(smt).map(ReportFolder::new);
    Control control = session.start();
    proofs.forEach(
        (name, proof) -> {
          session.reporter.begin(name);
          session.reporter.done(
              name,
              proof.prove(
                  control,
                  (query, script) ->
                      folder.ifPresent(into -> into.write(name + "-" + query + ".smt2", script))));
        });
    return session.reporter.finish();
  }

  /** Returns the primitives and then the modules, by the names that their results go under. */
  private static Map<String, Task> proofs(Project project, List<String> names) {
    Map<String, Task> proofs = new LinkedHashMap<>();
    List<String> files = names.stream().filter(Proving::isFile).distinct().toList();
    List<String> others = names.stream().filter(name -> !isFile(name)).toList();
    if (files.isEmpty() || !others.isEmpty()) {
      for (Primitive primitive : project.catalogue().select(others)) {
        if (primitive.proof().isEmpty()) {
          throw new BadInputException(
              primitive.name()
                  + " has no proof; give its module in Primitive.proof(), or name the primitives that have one");
        }
        proofs.put(
            primitive.name(), (control, listener) -> Prover.run(primitive, control, listener));
      }
    }
    for (String file : files) {
      Path module = Path.of(file);
      if (!file.endsWith(".tla") || !Files.isRegularFile(module)) {
        throw new BadInputException(
            Files.exists(module) ? file + " is not a .tla file" : "no such module: " + file);
      }
      String name = module.getFileName().toString().replaceFirst("\\.tla$", "");
      if (proofs.put(name, (control, listener) -> Prover.run(module, control, listener)) != null) {
        throw new BadInputException("two proofs are called " + name + "; prove them one at a time");
      }
    }
    return proofs;
  }

  /** No primitive has a dot or a slash in its name. */
  private static boolean isFile(String name) {
    return name.contains(".") || name.contains("/");
  }
}
