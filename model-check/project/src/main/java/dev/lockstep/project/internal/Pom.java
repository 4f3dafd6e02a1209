package dev.lockstep.project.internal;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * What Lockstep needs to know of a Maven project, with its modules and its parents.
 *
 * @param modules the folder of each, relative to the project
 * @param isPlain whether javac alone makes the classes that Maven would, with no library but
 *     Lockstep
 * @param hasLibraries whether it has other dependencies, if only for its tests
 * @param compilerOptions the version of Java that it compiles for
 */
record Pom(
    Layout layout,
    List<String> modules,
    boolean isPlain,
    boolean hasLibraries,
    List<String> compilerOptions) {
  static final String FILE = "pom.xml";

  /** Plugins that have no say in what the class files hold. */
  private static final Pattern BYSTANDERS =
      Pattern.compile(
          "maven-(clean|resources|surefire|failsafe|jar|source|javadoc|install|deploy|site|enforcer|gpg|release|checkstyle|pmd)-plugin|(spotless|spotbugs|jacoco|license|exec)-maven-plugin");

  /**
   * Settings of the compiler's of which the same holds, or that {@link #compilerOptions} follows.
   */
  private static final Pattern PLAIN_SETTING =
      Pattern.compile("release|source|target|show\\w+|failOnWarning|debug|fork");

  static Pom read(Path home) {
    List<PomModule> modules = new ArrayList<>();
    collect(home, "", modules);
    Set<String> own = modules.stream().map(module -> module.own().getArtifactId()).collect(toSet());
    List<Dependency> libraries =
        modules.stream()
            .flatMap(PomModule::dependencies)
            .filter(
                each ->
                    !own.contains(each.getArtifactId())
                        && !Set.of("dev.lockstep", "org.jspecify")
                            .contains(String.valueOf(each.getGroupId())))
            .toList();
    Layout layout =
        new Layout(
            modules.stream()
                .map(
                    module ->
                        module.folder(
                            org.apache.maven.model.Build::getSourceDirectory, "src/main/java"))
                .toList(),
            modules.stream()
                .map(
                    module ->
                        module.folder(
                            org.apache.maven.model.Build::getTestSourceDirectory, "src/test/java"))
                .toList(),
            modules.stream()
                .flatMap(
                    module ->
                        Stream.concat(
                            module.resources(BuildBase::getResources, "src/main/resources"),
                            module.resources(BuildBase::getTestResources, "src/test/resources")))
                .toList(),
            false);
    boolean isPlain =
        modules.stream().allMatch(Pom::isPlain)
            && modules.stream().map(Pom::compilerOptions).distinct().count() == 1
            && layout.roots().stream()
                .noneMatch(
                    root -> root.contains("${") || root.startsWith("../") || root.startsWith("/"))
            && libraries.stream().allMatch(each -> "test".equals(each.getScope()));
    return new Pom(
        layout,
        modules.stream().map(PomModule::folder).toList(),
        isPlain,
        !libraries.isEmpty() || !isPlain,
        compilerOptions(modules.get(modules.size() - 1)));
  }

  private static void collect(Path home, String folder, List<PomModule> modules) {
    if (modules.stream().anyMatch(module -> module.folder().equals(folder))) {
      return;
    }
    PomModule found = PomModule.read(home, folder);
    modules.add(found);
    found
        .own()
        .getModules()
        .forEach(
            module ->
                collect(
                    home,
                    PomModule.below(folder, module.replaceFirst("/pom\\.xml$", "")),
                    modules));
  }

  private static boolean isPlain(PomModule module) {
    return module.knowsAllParents()
        && module.property("project.build.sourceEncoding").orElse("UTF-8").matches("(?i)UTF-?8")
        && module
            .plugins()
            .allMatch(
                plugin ->
                    PomModule.isCompiler(plugin)
                        ? PomModule.settings(plugin).allMatch(Pom::isPlain)
                        : BYSTANDERS.matcher(String.valueOf(plugin.getArtifactId())).matches()
                            && !runsAProgram(plugin));
  }

  private static boolean runsAProgram(Plugin plugin) {
    return plugin.getArtifactId().startsWith("exec") && !plugin.getExecutions().isEmpty();
  }

  private static boolean isPlain(Xpp3Dom setting) {
    return switch (setting.getName()) {
      case "encoding" ->
          String.valueOf(setting.getValue())
              .matches("(?i)UTF-?8|\\$\\{project.build.sourceEncoding}");
      case "compilerArgs" ->
          Stream.of(setting.getChildren())
              .allMatch(
                  each ->
                      String.valueOf(each.getValue()).matches("-Xlint\\S*|-Werror|-parameters"));
      default -> PLAIN_SETTING.matcher(setting.getName()).matches();
    };
  }

  /** A version that this JDK cannot compile for is left to the JDK's own. */
  private static List<String> compilerOptions(PomModule module) {
    Predicate<String> usable =
        version ->
            version.matches("(1\\.)?8|9|[1-9]\\d")
                && Integer.parseInt(version.replace("1.", "")) <= Runtime.version().feature();
    return module
        .compilerSetting("release")
        .filter(usable)
        .map(version -> List.of("--release", version))
        .or(
            () ->
                module
                    .compilerSetting("target")
                    .filter(usable)
                    .map(version -> List.of("-source", version, "-target", version)))
        .orElse(List.of());
  }
}
