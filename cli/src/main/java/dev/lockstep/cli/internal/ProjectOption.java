package dev.lockstep.cli.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the user's project. */
final class ProjectOption {
  @Option(
      names = "--project",
      paramLabel = "DIR",
      description = "Work on the primitives of your own Maven project, or folder of classes.")
  @Nullable Path folder;
}
