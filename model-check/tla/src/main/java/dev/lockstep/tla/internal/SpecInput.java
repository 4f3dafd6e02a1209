package dev.lockstep.tla.internal;

import dev.lockstep.tla.SpecException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The files of a model, as a user names them.
 *
 * @param libraries folders and jars with the modules that do not lie beside it
 */
public record SpecInput(Path module, Path config, List<Path> libraries) {
  private static final String UNSET = "defaultInitValue";

  /** With the configuration of the same name, and no library. */
  public static SpecInput of(Path module) {
    return of(module, Optional.empty(), List.of());
  }

  /**
   * With another configuration, if one is given.
   *
   * @throws SpecException if a library is neither a folder nor a jar
   */
  public static SpecInput of(Path module, Optional<Path> config, List<Path> libraries) {
    for (Path library : libraries) {
      if (!Files.isDirectory(Libraries.rootOf(library))) {
        throw new SpecException("no such library: " + library);
      }
    }
    return new SpecInput(
        module,
        config.orElseGet(() -> module.resolveSibling(Model.nameOf(module) + ".cfg")),
        libraries);
  }

  public String name() {
    return Model.nameOf(module);
  }

  private Configuration configuration() {
    if (!Files.exists(module)) {
      throw new SpecException("no such spec: " + module);
    }
    if (!Files.isRegularFile(config)) {
      throw new SpecException(
          "cannot read the TLC configuration " + config + "; name the right one with --config");
    }
    return new Configuration(SavedText.read(config), config.toString());
  }

  /** Returns the members of {@code Tasks}, or none if the configuration lists none. */
  public List<String> writtenTasks() {
    return configuration().tasks().orElse(List.of());
  }

  /**
   * Returns the set {@code Tasks}, to give it another size.
   *
   * @throws SpecException if the configuration has no such set
   */
  public TaskSet tasks() {
    return new TaskSet(configuration(), config.toString());
  }

  /**
   * Returns the model with these members of {@code Tasks}, or as it is written if there are none.
   */
  public Model model(List<String> tasks) {
    Configuration written = configuration();
    List<Path> folders =
        libraries.isEmpty()
            ? libraries
            : Stream.concat(Stream.of(module.resolveSibling("")), libraries.stream()).toList();
    Model model =
        new Model(module, tasks.isEmpty() ? written.text() : written.withTasks(tasks), folders);
    return !written.text().contains(UNSET) && translationNeedsUnset(model)
        ? model.withConfig(model.config() + "\nCONSTANT " + UNSET + " = " + UNSET + "\n")
        : model;
  }

  /** The PlusCal translator would have put that constant in the configuration. */
  private static boolean translationNeedsUnset(Model model) {
    return new Imports(model)
        .files().values().stream()
            .anyMatch(text -> text.isTranslatedHere() && text.text().contains("CONSTANT " + UNSET));
  }
}
