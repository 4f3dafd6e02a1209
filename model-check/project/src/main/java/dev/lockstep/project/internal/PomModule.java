package dev.lockstep.project.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Resource;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.jspecify.annotations.Nullable;

/**
 * One module of a Maven project: the models of its pom and of that one's parents, the nearest
 * first.
 */
record PomModule(String folder, List<Model> models, boolean knowsAllParents) {
  /** Ends a chain of parents that goes round in a circle. */
  private static final int MAX_PARENTS = 100;

  Model own() {
    return models.get(0);
  }

  Optional<String> property(String name) {
    return models.stream()
        .map(model -> model.getProperties().getProperty(name))
        .filter(Objects::nonNull)
        .findFirst();
  }

  String resolved(String text) {
    return Pattern.compile("\\$\\{([^}]*)}")
        .matcher(text.strip().replaceFirst("^\\$\\{(project\\.)?basedir}/", ""))
        .replaceAll(name -> Matcher.quoteReplacement(property(name.group(1)).orElse(name.group())));
  }

  /** Returns a folder of the build's, relative to the whole project. */
  String folder(Function<org.apache.maven.model.Build, @Nullable String> setting, String usual) {
    String given =
        models.stream()
            .map(Model::getBuild)
            .filter(Objects::nonNull)
            .flatMap(build -> Stream.ofNullable(setting.apply(build)))
            .findFirst()
            .orElse(usual);
    return below(folder, resolved(given));
  }

  Stream<String> resources(Function<BuildBase, List<Resource>> setting, String usual) {
    return models.stream()
        .map(Model::getBuild)
        .filter(Objects::nonNull)
        .map(setting)
        .filter(list -> !list.isEmpty())
        .findFirst()
        .map(
            list ->
                list.stream()
                    .map(Resource::getDirectory)
                    .filter(Objects::nonNull)
                    .map(this::resolved))
        .orElse(Stream.of(usual))
        .map(each -> below(folder, each));
  }

  Stream<Dependency> dependencies() {
    return models.stream()
        .flatMap(model -> Stream.concat(Stream.of(model), model.getProfiles().stream()))
        .flatMap(part -> part.getDependencies().stream());
  }

  /** With those that a parent only sets up, since the compiler runs without being named. */
  Stream<Plugin> plugins() {
    return models.stream()
        .flatMap(
            model ->
                Stream.concat(
                    Stream.ofNullable(model.getBuild()),
                    model.getProfiles().stream()
                        .flatMap(profile -> Stream.ofNullable(profile.getBuild()))))
        .flatMap(
            build ->
                Stream.concat(
                    build.getPlugins().stream(),
                    Stream.ofNullable(build.getPluginManagement())
                        .flatMap(managed -> managed.getPlugins().stream())
                        .filter(PomModule::isCompiler)));
  }

  Optional<String> compilerSetting(String name) {
    return plugins()
        .filter(PomModule::isCompiler)
        .flatMap(PomModule::settings)
        .filter(setting -> setting.getName().equals(name))
        .flatMap(setting -> Stream.ofNullable(setting.getValue()))
        .findFirst()
        .or(() -> property("maven.compiler." + name))
        .map(this::resolved);
  }

  static String below(String folder, String path) {
    String joined = Tree.slashed(Path.of(folder).resolve(path).normalize());
    return joined.isEmpty() ? "" : joined + "/";
  }

  static boolean isCompiler(Plugin plugin) {
    return "maven-compiler-plugin".equals(plugin.getArtifactId());
  }

  static Stream<Xpp3Dom> settings(Plugin plugin) {
    return Stream.concat(Stream.of(plugin), plugin.getExecutions().stream())
        .flatMap(
            part ->
                part.getConfiguration() instanceof Xpp3Dom given
                    ? Stream.of(given.getChildren())
                    : Stream.empty());
  }

  /** Reads the pom in a folder of the project. */
  static PomModule read(Path home, String folder) {
    List<Model> models = new ArrayList<>();
    Optional<Path> file = Optional.of(home.resolve(folder).resolve(Pom.FILE));
    while (file.isPresent() && models.size() < MAX_PARENTS) {
      Model model = parse(file.get());
      models.add(model);
      file = parentOf(file.get(), model);
    }
    return new PomModule(folder, models, models.get(models.size() - 1).getParent() == null);
  }

  private static Optional<Path> parentOf(Path file, Model model) {
    Parent parent = model.getParent();
    if (parent == null || parent.getRelativePath().isEmpty()) {
      return Optional.empty();
    }
    Path named = file.resolveSibling(parent.getRelativePath());
    return Optional.of(Files.isDirectory(named) ? named.resolve(Pom.FILE) : named)
        .filter(
            each ->
                Files.isRegularFile(each)
                    && Objects.equals(parse(each).getArtifactId(), parent.getArtifactId()));
  }

  private static Model parse(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new MavenXpp3Reader().read(in, false);
    } catch (IOException | XmlPullParserException e) {
      throw new BadInputException(
          "cannot read " + file + ": " + (Files.exists(file) ? e.getMessage() : "no such file"));
    }
  }
}
