package dev.lockstep.runner.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Javac;
import dev.lockstep.project.internal.Layout;
import dev.lockstep.project.internal.Tree;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.report.internal.Reporter;
import dev.lockstep.suite.internal.own.shape.Making;
import dev.lockstep.suite.internal.own.shape.Role;
import dev.lockstep.tla.internal.SavedText;
import dev.lockstep.tla.internal.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the class files of a user's lock, workload or program, and compiles them if need be. None
 * of its code runs outside the explorer.
 */
final class LockSource implements AutoCloseable {
  private static final int MAX_SOURCE_BYTES = 1 << 20;

  private final OwnClass options;
  private final List<Path> project;
  private final List<FileSystem> jars = new ArrayList<>();
  private @Nullable Scratch scratch;

  /** Takes the class path of the project too, if there is one. */
  LockSource(OwnClass options, List<Path> project) {
    this.project = project;
    this.options = options;
  }

  Primitive load(Control control, Reporter reporter) {
    String name = options.name();
    scratch = Scratch.create();
    Path folder = scratch.path();
    List<Path> entries = entries();
    List<Path> roots = new ArrayList<>(entries.stream().map(this::root).toList());
    if (name.toLowerCase(Locale.ROOT).endsWith(".java")) {
      Path file = Path.of(name);
      String text = read(file);
      roots.add(0, folder.resolve("classes"));
      Javac.compile(
          Map.of(name, text),
          List.of("-g", "-sourcepath", sourceRoot(file, text).toString()),
          entries,
          roots.get(0));
      name = new MainClass(file, roots, options.use()).name();
      reporter.quoteFrom(
          new Tree(
              Layout.LOCKSTEP,
              new TreeMap<>(Map.of("/" + file.getFileName(), text.lines().toList())),
              Map.of()));
    } else {
      name = binaryName(name, roots);
    }
    if (!(options.use() instanceof OwnClass.AsLock lock)) {
      return options.primitive(name, Making.PLAIN, roots, control);
    }
    Map<Role, String> methods = Role.parse(lock.methods());
    String expression = lock.expression();
    if (expression == null) {
      return options.primitive(name, new Making(null, "", methods), roots, control);
    }
    List<Path> visible = new ArrayList<>(List.of(folder.resolve("classes")));
    visible.addAll(entries);
    Maker maker = Maker.compile(expression, name, visible, folder.resolve("maker"));
    roots.add(folder.resolve("maker"));
    return options.primitive(
        maker.type(), new Making(maker.name(), expression, methods), roots, control);
  }

  private List<Path> entries() {
    List<Path> entries = new ArrayList<>(project);
    if (options.classPath() == null && !project.isEmpty()) {
      return entries;
    }
    for (String entry :
        Objects.requireNonNullElse(options.classPath(), ".").split(File.pathSeparator, -1)) {
      if (entry.endsWith("*")) {
        File[] found =
            new File(entry.substring(0, entry.length() - 1) + ".")
                .listFiles((folder, file) -> file.endsWith(".jar"));
        Stream.of(Objects.requireNonNullElse(found, new File[0]))
            .sorted()
            .forEach(jar -> entries.add(jar.toPath()));
      } else if (Files.exists(Path.of(entry))) {
        entries.add(Path.of(entry).toAbsolutePath());
      } else {
        throw new BadInputException(entry + " is on the class path, but does not exist");
      }
    }
    return entries;
  }

  private Path root(Path entry) {
    try {
      if (Files.isDirectory(entry)) {
        return entry;
      }
      jars.add(FileSystems.newFileSystem(entry));
      return jars.get(jars.size() - 1).getPath("/");
    } catch (IOException | ProviderNotFoundException e) {
      throw new BadInputException(
          entry + " is on the class path, but is neither a folder nor a jar");
    }
  }

  private static String read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + ": no such file");
    }
    if (file.toFile().length() > MAX_SOURCE_BYTES) {
      throw new BadInputException(
          file
              + " is larger than "
              + (MAX_SOURCE_BYTES >> 20)
              + " MiB; compile it, and name its class");
    }
    return SavedText.read(file);
  }

  /** Returns the folder from which the file's package leads to it, or else its own. */
  private static Path sourceRoot(Path file, String text) {
    Path folder = file.toAbsolutePath().normalize().resolveSibling("");
    Matcher line = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;").matcher(text);
    return line.find() && folder.endsWith(line.group(1).replace('.', '/'))
        ? folder.resolve(line.group(1).replaceAll("\\w+\\.?", "../")).normalize()
        : folder;
  }

  /** A nested class may be written with dots, and one of the JDK's locks by its simple name. */
  private static String binaryName(String name, List<Path> roots) {
    List<String> guesses = new ArrayList<>();
    for (String guess = name; ; guess = guess.replaceFirst("\\.([^.]*)$", "\\$$1")) {
      guesses.add(guess);
      if (!guess.contains(".")) {
        break;
      }
    }
    guesses.add(Lock.class.getPackageName() + "." + name);
    guesses.add(Semaphore.class.getPackageName() + "." + name);
    return guesses.stream()
        .filter(guess -> guess.matches("[\\p{L}\\p{N}_$.]+"))
        .filter(
            guess -> {
              String file = guess.replace('.', '/') + ".class";
              return roots.stream().anyMatch(root -> Files.isRegularFile(root.resolve(file)))
                  || ClassLoader.getSystemResource(file) != null;
            })
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "'"
                        + name
                        + "' is neither a .java file nor a class on the class path; see --classpath"));
  }

  @Override
  public void close() {
    Optional.ofNullable(scratch).ifPresent(Scratch::close);
    try {
      for (FileSystem jar : jars) {
        jar.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
