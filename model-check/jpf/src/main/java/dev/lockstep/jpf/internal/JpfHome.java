package dev.lockstep.jpf.internal;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The folder of a built jpf-core. */
public record JpfHome(Path folder) {
  private static final String PROPERTIES = "jpf.properties";
  private static final String JAR = "build/jpf.jar";
  private static final String MODELS = "build/jpf-classes.jar";
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");
  private static final int MAX_EXPANSIONS = 32;
  private static final int MAX_LENGTH = 4096;

  /** Takes the option's folder, or else that of {@code JPF_HOME}, or else that of the site file. */
  public static JpfHome find(@Nullable Path option) {
    return locate(option, System.getenv("JPF_HOME"), userHome())
        .orElseThrow(
            () ->
                new NoJpfException(
                    "no JPF was found: give --jpf-home, set JPF_HOME, or set jpf-core in ~/.jpf/site.properties"));
  }

  /** Whether the environment names a JPF, be it usable or not. */
  public static boolean isNamed() {
    return locate(null, System.getenv("JPF_HOME"), userHome()).isPresent();
  }

  /** A shell's {@code ~} is {@code HOME}, of which Java takes no notice. */
  private static Path userHome() {
    return Path.of(
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")));
  }

  /** The first place that names a folder decides, even if the folder is of no use. */
  static Optional<JpfHome> locate(@Nullable Path option, @Nullable String variable, Path userHome) {
    if (option != null) {
      return Optional.of(checked(option, "--jpf-home"));
    }
    if (variable != null && !variable.isBlank()) {
      return Optional.of(checked(Path.of(variable), "JPF_HOME"));
    }
    Path site = userHome.resolve(".jpf/site.properties");
    return Files.exists(site)
        ? Optional.of(checked(fromSite(site, userHome), site.toString()))
        : Optional.empty();
  }

  private static Path fromSite(Path site, Path userHome) {
    try {
      Properties entries = read(site);
      entries.putIfAbsent("user.home", userHome.toString());
      entries.putIfAbsent("config_path", site.resolveSibling("").toString());
      String value = entries.getProperty("jpf-core", "").strip();
      if (value.isEmpty()) {
        throw new NoJpfException(site + " does not set jpf-core");
      }
      for (int i = 0; i < MAX_EXPANSIONS; i++) {
        if (value.length() > MAX_LENGTH) {
          throw new IllegalArgumentException("the value of jpf-core has no end");
        }
        value =
            VARIABLE
                .matcher(value)
                .replaceAll(
                    use ->
                        Matcher.quoteReplacement(
                            entries
                                .getProperty(
                                    use.group(1), System.getProperty(use.group(1), use.group()))
                                .strip()));
      }
      return value.startsWith("~/")
          ? userHome.resolve(value.substring(2))
          : site.resolveSibling(value);
    } catch (IOException | IllegalArgumentException e) {
      throw new NoJpfException("cannot read " + site + ": " + e.getMessage());
    }
  }

  /** Reads UTF-8, or UTF-16 with a byte-order mark. */
  private static Properties read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    Properties entries = new Properties();
    entries.load(new StringReader(text.replace("\uFEFF", "")));
    return entries;
  }

  private static JpfHome checked(Path folder, String source) {
    String subject = folder + ", from " + source + ",";
    if (!Files.isDirectory(folder)) {
      throw new NoJpfException(subject + " is not a folder");
    }
    for (String file : List.of(PROPERTIES, JAR, MODELS)) {
      if (!Files.isRegularFile(folder.resolve(file))) {
        throw new NoJpfException(subject + " is not a built jpf-core: it has no " + file);
      }
    }
    return new JpfHome(folder.toAbsolutePath());
  }

  Path properties() {
    return folder.resolve(PROPERTIES);
  }

  Path jar() {
    return folder.resolve(JAR);
  }

  /** Returns what JPF itself runs from. A build may lack the second. */
  public List<Path> jars() {
    return List.of(jar(), folder.resolve("build/jpf-annotations.jar"));
  }

  /** Returns where JPF's models of the JDK are. A build may have them in either. */
  List<Path> models() {
    return List.of(folder.resolve(MODELS), folder.resolve("build/classes"));
  }
}
