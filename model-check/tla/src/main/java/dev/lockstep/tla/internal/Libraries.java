package dev.lockstep.tla.internal;

import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Folders and jars that hold modules. */
public final class Libraries {
  /** Standard modules that are newer than the TLC that Lockstep ships. */
  private static final List<String> NEWER = List.of("TLCExt", "Json");

  private static final Pattern MISSING =
      Pattern.compile("Cannot find source file for module (\\w+)");
  private static final Pattern NEWER_REGISTER =
      Pattern.compile("TLCGet\\(\\D[^)]*+\\) was undefined|module\\.TLC\\.TLCSet");
  private static final Pattern NO_END = Pattern.compile("enumera|unbounded CHOOSE");

  private static final Map<List<Object>, FileSystem> JARS = new ConcurrentHashMap<>();

  private Libraries() {}

  /**
   * Returns a folder as it is, or the root folder within a jar.
   *
   * @throws SpecException if it is neither
   */
  static Path rootOf(Path library) {
    if (!Files.isRegularFile(library)) {
      return library;
    }
    try {
      List<Object> key = List.of(library.toRealPath(), Files.getLastModifiedTime(library));
      FileSystem jar = JARS.get(key);
      if (jar == null) {
        jar = FileSystems.newFileSystem(library);
        JARS.put(key, jar);
      }
      return jar.getPath("/");
    } catch (IOException | ProviderNotFoundException e) {
      throw new SpecException(library + " is neither a folder nor a jar");
    }
  }

  /** Whether Java code lies beside a module, which plain TLC would run in place of its TLA+. */
  public static boolean hasJava(Path module) {
    String name = module.getFileName().toString().replaceFirst("\\.tla$", "");
    return Stream.of("", "tlc2/overrides/", "tlc2/module/")
        .flatMap(folder -> Stream.of(folder + name + ".class", folder + name + ".java"))
        .anyMatch(file -> Files.exists(module.resolveSibling(file)));
  }

  /** Returns what to add to an error of Lockstep's TLC that a newer one may not have. */
  public static String hint(String error, List<Path> modules) {
    String remedy = "give a tla2tools.jar with --tla-tools";
    if (NEWER_REGISTER.matcher(error).find()) {
      return " A newer TLC may know it: " + remedy;
    }
    return NO_END.matcher(error).find() && modules.stream().anyMatch(Libraries::hasJava)
        ? " Some of the spec's modules come with Java that may mend this. To run it, " + remedy
        : "";
  }

  /** If SANY's output tells of a module that it has not found, says how to supply it. */
  public static Optional<String> missingIn(String output) {
    return MISSING.matcher(output).results().findFirst().map(found -> missing(found.group(1)));
  }

  private static String missing(String name) {
    return "there is no module "
        + name
        + (NEWER.contains(name)
            ? " in Lockstep's TLC; give a newer tla2tools.jar with --tla-tools"
            : " beside the spec; give the folder or the jar that has %s.tla with --library, as in --library CommunityModules.jar"
                .formatted(name));
  }
}
