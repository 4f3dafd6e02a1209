package dev.lockstep.suite.internal;

import static java.util.Objects.requireNonNull;

import dev.lockstep.refinement.SpecModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds Lockstep's own specs and proofs. */
public final class Specs {
  /** Those that the jar has too, for a build that has nothing but the jar. */
  private static final List<String> BUNDLED = List.of("ExclusiveLock", "SharedLock");

  private static @Nullable Path unpacked;

  private Specs() {}

  /**
   * Returns the checkout or the unpacked archive, which the system property {@code lockstep.home}
   * names.
   */
  public static Path home() {
    String home = System.getProperty("lockstep.home");
    return home != null ? Path.of(home) : unpacked();
  }

  private static synchronized Path unpacked() {
    try {
      if (unpacked == null) {
        Path home = Files.createTempDirectory("lockstep-");
        Path folder = Files.createDirectories(home.resolve("specs/contracts"));
        Stream.of(home, home.resolve("specs"), folder)
            .forEach(each -> each.toFile().deleteOnExit());
        for (String name : BUNDLED) {
          Path file = folder.resolve(name + ".tla");
          try (InputStream in = Specs.class.getResourceAsStream(name + ".tla")) {
            Files.copy(requireNonNull(in, name), file);
          }
          file.toFile().deleteOnExit();
        }
        unpacked = home;
      }
      return unpacked;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot unpack the contracts: " + e.getMessage(), e);
    }
  }

  /** Takes a path such as {@code osq/Osq}. */
  public static Path module(String path) {
    return home().resolve("specs/" + path + ".tla");
  }

  /** Likewise. */
  public static SpecModel model(String path) {
    return SpecModel.of(module(path));
  }

  /** Takes a path such as {@code osq/OsqProof}. */
  public static Optional<Path> proof(String path) {
    return Optional.of(home().resolve("proofs/" + path + ".tla"));
  }
}
