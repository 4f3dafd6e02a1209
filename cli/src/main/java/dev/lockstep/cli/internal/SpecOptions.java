package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.runner.internal.OwnSpec;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a spec of the user's own. */
final class SpecOptions {
  @Option(
      names = "--spec",
      paramLabel = "FILE.tla",
      description = "In place of a primitive: your own TLA+ or PlusCal module, for TLC.")
  @Nullable Path module;

  @Option(
      names = "--config",
      paramLabel = "FILE.cfg",
      description = "With --spec: its configuration, in place of the .cfg of the same name.")
  @Nullable Path config;

  @Option(
      names = "--library",
      paramLabel = "PATH",
      description = "With --spec: folders and jars with other modules. It may be repeated.")
  List<String> libraries = new ArrayList<>();

  @Option(
      names = "--tla-tools",
      paramLabel = "JAR",
      description = "With --spec: your own tla2tools.jar, whose TLC is to search.")
  @Nullable Path tools;

  /** Returns the spec, if one is named. */
  Optional<OwnSpec> own() {
    if (module == null && (config != null || !libraries.isEmpty() || tools != null)) {
      throw new BadInputException("--config, --library and --tla-tools need --spec");
    }
    List<Path> entries =
        libraries.stream()
            .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
            .filter(entry -> !entry.isEmpty())
            .map(Path::of)
            .toList();
    return Optional.ofNullable(module).map(file -> new OwnSpec(file, config, entries, tools));
  }
}
