package dev.lockstep.tla.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A TLA+ module with a TLC configuration. Modules that it extends lie beside it.
 *
 * @param module the module's file
 * @param config the text of the configuration
 * @param libraries folders and jars in which other modules are looked for first
 */
public record Model(Path module, String config, List<Path> libraries) {
  public Model(Path module, String config) {
    this(module, config, List.of());
  }

  /**
   * Returns where the module with this name is, unless it is a standard one. The file need not
   * exist.
   */
  public Path fileOf(String name) {
    String file = name + ".tla";
    return name.equals(name())
        ? module
        : libraries.stream()
            .map(library -> Libraries.rootOf(library).resolve(file))
            .filter(Files::exists)
            .findFirst()
            .orElseGet(() -> besideOrWithin(name));
  }

  private Path besideOrWithin(String name) {
    Path beside = module.resolveSibling(name + ".tla");
    return Files.exists(beside) || AppendedModules.text(module, name).isEmpty() ? beside : module;
  }

  /** Reads {@code Name.cfg} from beside {@code Name.tla}, with these members of {@code Tasks}. */
  public static Model read(Path module, List<String> tasks) {
    return SpecInput.of(module).model(tasks);
  }

  /** Returns the tasks in the configuration beside a module. */
  public static TaskSet tasksOf(Path module) {
    return SpecInput.of(module).tasks();
  }

  public Model withConfig(String other) {
    return new Model(module, other, libraries);
  }

  /** Returns the configuration without the keywords that are newer than Lockstep's TLC. */
  public String configForTlc() {
    return hasNewKeywords()
        ? configuration().without(Configuration.Section.ALIAS, Configuration.Section.POSTCONDITION)
        : config;
  }

  /** Returns the name under ALIAS. */
  public Optional<String> alias() {
    return hasNewKeywords() ? configuration().alias() : Optional.empty();
  }

  private boolean hasNewKeywords() {
    return config.contains("ALIAS") || config.contains("POSTCONDITION");
  }

  public Configuration configuration() {
    return new Configuration(config, "the configuration of " + module);
  }

  /** Configures the module's {@code Init} and {@code Next}, with constants in TLC's syntax. */
  public static Model of(Path module, int tasks, Map<String, String> constants) {
    StringBuilder config = new StringBuilder("INIT Init\nNEXT Next\nCONSTANTS\n");
    config.append("Tasks = {" + String.join(", ", TaskSet.numbered(tasks)) + "}\n");
    constants.forEach((name, value) -> config.append(name + " = " + value + "\n"));
    return new Model(module, config.toString());
  }

  /** The same module and constants, with {@code Init} and {@code Next} as its behaviour. */
  public Model withPlainNext() {
    return withNext("Next");
  }

  /** The same module and constants, with {@code Init} and this action as its behaviour. */
  public Model withNext(String next) {
    return new Model(
        module, "INIT Init\nNEXT " + next + "\n" + configuration().constantsOnly(), libraries);
  }

  public String name() {
    return nameOf(module);
  }

  static String nameOf(Path module) {
    return module.getFileName().toString().replaceFirst("\\.tla$", "");
  }
}
