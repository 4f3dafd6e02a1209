package dev.lockstep.tla.internal;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A TLA+ module with a TLC configuration. Modules that it extends lie beside it.
 *
 * @param module the module's file
 * @param config the text of the configuration
 * @param libraries folders in which other modules are looked for first
 */
public record Model(Path module, String config, List<Path> libraries) {
  private static final Pattern TASKS = Pattern.compile("\\bTasks\\s*=\\s*\\{[^}]*}");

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
            .map(folder -> folder.resolve(file))
            .filter(Files::exists)
            .findFirst()
            .orElse(module.resolveSibling(file));
  }

  /** Reads {@code Name.cfg} from beside {@code Name.tla}, and gives it this many tasks. */
  public static Model read(Path module, int tasks) {
    Path file = module.resolveSibling(nameOf(module) + ".cfg");
    if (!Files.isRegularFile(file)) {
      throw new SpecException(
          Files.exists(module)
              ? "cannot read the TLC configuration " + file
              : "no such spec: " + module);
    }
    String config = SavedText.read(file);
    Matcher matcher = TASKS.matcher(config);
    if (!matcher.find()) {
      throw new SpecException(file + " has no line of the form Tasks = {...}");
    }
    return new Model(module, matcher.replaceAll(tasksLine(tasks)));
  }

  /** Returns the number of tasks in the configuration beside a module. */
  public static int tasksOf(Path module) {
    read(module, 1);
    Matcher matcher = TASKS.matcher(SavedText.read(module.resolveSibling(nameOf(module) + ".cfg")));
    return matcher.find() ? matcher.group().split(",", -1).length : 1;
  }

  /** Configures the module's {@code Init} and {@code Next}, with constants in TLC's syntax. */
  public static Model of(Path module, int tasks, Map<String, String> constants) {
    StringBuilder config = new StringBuilder("INIT Init\nNEXT Next\nCONSTANTS\n");
    config.append(tasksLine(tasks)).append('\n');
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
        module,
        config
            .replaceAll("(?m)^\\s*NEXT\\s+\\w+", "NEXT " + next)
            .replaceAll("(?m)^\\s*SPECIFICATION\\s+\\w+", "INIT Init NEXT " + next),
        libraries);
  }

  public String name() {
    return nameOf(module);
  }

  private static String nameOf(Path module) {
    return module.getFileName().toString().replaceFirst("\\.tla$", "");
  }

  private static String tasksLine(int tasks) {
    return IntStream.range(0, tasks)
        .mapToObj(i -> ModelValue.task(i).name())
        .collect(Collectors.joining(", ", "Tasks = {", "}"));
  }
}
