package dev.lockstep.project.internal;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.suite.internal.Primitives;
import dev.lockstep.suite.internal.Specs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder with primitives: Lockstep's own, or a user's. A user's is built when its classes are
 * first needed, in one of three ways.
 *
 * <ul>
 *   <li>Sources that need nothing but javac and Lockstep are compiled in a scratch folder.
 *   <li>Any other Maven project is built by Maven.
 *   <li>With no sources, the classes are taken as they are.
 * </ul>
 */
public final class Project implements AutoCloseable {
  /** The project's own classes, and the names in its service file. */
  private record Built(List<Path> classPath, Supplier<ClassLoader> loader, List<String> names) {}

  private final Path given;
  private final Path home;
  private final Layout layout;
  private final @Nullable Pom pom;
  private final List<Runnable> cleanUps = new ArrayList<>();
  private @Nullable Catalogue catalogue;
  private @Nullable Built built;
  private @Nullable List<Path> libraries;
  private @Nullable Tree tree;

  private Project(Path given, Path home, Layout layout, @Nullable Pom pom) {
    this.given = given;
    this.home = home;
    this.layout = layout;
    this.pom = pom;
  }

  /** Returns the running Lockstep, with these primitives. */
  public static Project builtIn(List<Primitive> primitives) {
    Project project = new Project(Specs.home(), Specs.home(), Layout.LOCKSTEP, null);
    project.catalogue = new Catalogue(primitives);
    return project;
  }

  /** Returns the running Lockstep. */
  public static Project builtIn() {
    return builtIn(Primitives.all());
  }

  /** Returns one whose classes are loaded already, as in a test. Its pom is not read. */
  public static Project running(Path folder) {
    Path home = folder.toAbsolutePath().normalize();
    return new Project(home, home, Layout.MAVEN, null);
  }

  /** Takes a folder, or a jar. */
  public static Project open(Path folder) {
    if (!Files.exists(folder)) {
      throw new BadInputException("no such project: " + folder);
    }
    Path absolute = folder.toAbsolutePath().normalize();
    Path given = absolute.endsWith(Pom.FILE) ? absolute.resolveSibling("") : absolute;
    if (Files.exists(given.resolve(Layout.LOCKSTEP.serviceFiles().get(0)))) {
      return new Project(given, given, Layout.LOCKSTEP, null);
    }
    if (Files.isRegularFile(given.resolve(Pom.FILE))) {
      Pom pom = Pom.read(given);
      return new Project(given, given, pom.layout(), pom);
    }
    return new Project(given, ClassFolders.homeOf(given), Layout.MAVEN, null);
  }

  public Path home() {
    return home;
  }

  public Layout layout() {
    return layout;
  }

  /** Whether Maven's plugins or libraries may have a part in its classes. */
  public boolean needsMaven() {
    return pom != null && !pom.isPlain();
  }

  private boolean hasSources() {
    return given.equals(home)
        && Stream.concat(layout.code().stream(), layout.checks().stream())
            .map(home::resolve)
            .anyMatch(Files::isDirectory);
  }

  /** Returns the sources as they are now. */
  public synchronized Tree sources() {
    if (!hasSources()) {
      throw new BadInputException(
          given + " has no sources in " + layout.code().get(0) + ", and this command needs them");
    }
    if (tree == null) {
      tree = Tree.read(home, layout);
    }
    return tree;
  }

  /** As {@link Tree#lineAt}, if there are sources that can be read. */
  public Optional<String> lineAt(String position) {
    try {
      return sources().lineAt(position);
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  public Catalogue catalogue() {
    if (catalogue == null) {
      catalogue = new Catalogue(adopt(built().names(), built().loader().get(), this::resolve));
    }
    return catalogue;
  }

  /** Returns the folders and jars of the code and its libraries. */
  public List<Path> classPath() {
    return Stream.concat(built().classPath().stream(), libraries().stream()).toList();
  }

  private Built built() {
    if (built == null) {
      if (hasSources() && !needsMaven()) {
        Build build = new Build(this, sources());
        cleanUps.add(build::close);
        built = new Built(List.of(build.code()), build::loader, build.serviceNames());
      } else if (pom != null && hasSources()) {
        libraries = Maven.build(home, pom);
        built = asBuilt(Maven.classes(home, pom));
      } else {
        built = asBuilt(ClassFolders.in(given));
      }
    }
    return built;
  }

  private Built asBuilt(List<Path> classes) {
    BuildLoader loader =
        new BuildLoader(Stream.concat(classes.stream(), libraries().stream()).toList(), false);
    cleanUps.add(loader::close);
    return new Built(classes, () -> loader, ClassFolders.serviceNames(classes));
  }

  List<Primitive> adopt(List<String> names, ClassLoader loader, UnaryOperator<Path> move) {
    if (names.isEmpty()) {
      throw new BadInputException(
          given
              + " has no primitive; name the class of one in "
              + (hasSources()
                  ? layout.serviceFiles().get(layout.serviceFiles().size() - 1)
                  : Services.FILE));
    }
    return names.stream()
        .<Primitive>map(name -> new Adopted(Services.make(name, loader), loader, move))
        .toList();
  }

  /** Makes a primitive whose class is loaded already. */
  public Primitive adopt(Class<? extends Primitive> type) {
    return new Adopted(Services.make(type), type.getClassLoader(), this::resolve);
  }

  /** Returns where a path leads that one of its primitives gives. */
  Path resolve(Path module) {
    return within(module).map(home::resolve).orElseGet(() -> home.resolve(module).normalize());
  }

  /** Returns such a path relative to the project, unless it leaves that. */
  Optional<String> within(Path module) {
    // Lockstep's own primitives look for their specs beside the running one.
    Path base = (layout.isLockstep() ? Specs.home() : home).toAbsolutePath().normalize();
    Path file = (layout.isLockstep() ? module.toAbsolutePath() : base.resolve(module)).normalize();
    return file.startsWith(base)
        ? Optional.of(Tree.slashed(base.relativize(file)))
        : Optional.empty();
  }

  List<String> compilerOptions() {
    return layout.isLockstep()
        ? List.of("-source", "17", "-target", "17")
        : pom == null ? List.of() : pom.compilerOptions();
  }

  /** Returns the libraries that are known so far. */
  synchronized List<Path> libraries() {
    return Objects.requireNonNullElse(libraries, List.of());
  }

  /**
   * Maven is slow, and may be missing. So it is asked for libraries only if the compiler needs
   * some.
   */
  void withLibraries(Consumer<List<Path>> compile) {
    List<Path> known = libraries();
    try {
      compile.accept(known);
    } catch (BadInputException e) {
      if (pom == null
          || !pom.hasLibraries()
          || !known.isEmpty()
          || !String.valueOf(e.getMessage()).matches(".*(does not exist|cannot access).*")) {
        throw e;
      }
      compile.accept(findLibraries(pom, e));
    }
  }

  private synchronized List<Path> findLibraries(Pom build, BadInputException why) {
    try {
      libraries = libraries == null ? Maven.libraries(home, build) : libraries;
      return libraries;
    } catch (BadInputException e) {
      throw new BadInputException(why.getMessage() + " (" + e.getMessage() + ")");
    }
  }

  @Override
  public void close() {
    cleanUps.forEach(Runnable::run);
  }
}
