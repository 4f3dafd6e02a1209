package dev.lockstep.jpf.internal.stock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.jpf.internal.JpfHome;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/**
 * One run of JPF in a process of its own, with its detector of races and a few {@link JpfMends}.
 */
public final class StockJpf {
  /** How a run ends. */
  public enum End {
    NO_FAULT,
    FAULT,
    /** JPF cannot run this code, or has stopped early. */
    NO_ANSWER
  }

  /**
   * What JPF has said.
   *
   * @param words the fault, or why there is no answer
   */
  public record Answer(End end, String words, long states) {}

  private static final Pattern ERROR = Pattern.compile("(?s)=+ error 1\\s+(.*?)\\n=====");
  private static final Pattern STATES = Pattern.compile("states:\\s+new=(\\d+)");

  /** What JPF throws in the program for want of a model. */
  private static final Pattern GAP =
      Pattern.compile(
          "UnsatisfiedLinkError|NoSuch(Method|Field)(Error|Exception)|NoClassDefFoundError|ClassNotFoundException"
              + "|ExceptionInInitializerError|UnsupportedClassVersion");

  private static final int MAX_WORDS = 300;
  private static final int MAX_OUTPUT = 1 << 20;

  private final JpfHome home;
  private final Path scratch;
  private final List<Path> classPath = new ArrayList<>();
  private String listener = "gov.nasa.jpf.listener.PreciseRaceDetector";

  /** Takes an empty folder, and class files that come before those of the class path. */
  public StockJpf(JpfHome home, Path scratch, List<Path> classPath, Map<String, byte[]> generated) {
    this.home = home;
    this.scratch = scratch;
    this.classPath.add(scratch.resolve("classes"));
    this.classPath.addAll(classPath);
    generated.forEach((file, bytes) -> write("classes", file, bytes));
    JpfMends.ofProgram(home).forEach((file, bytes) -> write("classes", file, bytes));
    JpfMends.ofChecker(home).forEach((file, bytes) -> write("mends", file, bytes));
  }

  /** Turns off its detector of races, which can waive no single field. */
  public void ignoreRaces() {
    listener = "";
  }

  private void write(String folder, String file, byte[] bytes) {
    try {
      Path path = scratch.resolve(folder).resolve(file);
      Files.createDirectories(requireNonNull(path.getParent()));
      Files.write(path, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@link #main}, for a workload. */
  public Answer workload(String className, int tasks, Runnable tick) {
    String steps = Type.getInternalName(Steps.class);
    Map<String, String> names =
        Map.of(
            Type.getInternalName(GuestSteps.class),
            steps,
            Type.getInternalName(GuestSteps.Task.class),
            steps + "$Task",
            Type.getInternalName(GuestSteps.Choices.class),
            "gov/nasa/jpf/vm/Verify",
            Type.getInternalName(GuestSteps.Placeholder.class),
            ClassFiles.internalName(className));
    for (Class<?> type : List.of(GuestSteps.class, GuestSteps.Task.class)) {
      write(
          "classes",
          names.get(Type.getInternalName(type)) + ".class",
          JpfMends.renamed(type, names));
    }
    return main(Steps.class.getName(), List.of(String.valueOf(tasks)), tick);
  }

  /** Explores a program. {@code tick} runs several times a second, and ends the run by throwing. */
  public Answer main(String className, List<String> arguments, Runnable tick) {
    Path log = scratch.resolve("jpf.log");
    try {
      Process process =
          new ProcessBuilder(command(className, arguments))
              .directory(scratch.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
          tick.run();
        }
      } finally {
        process.destroyForcibly().onExit().join();
      }
      try (InputStream in = Files.newInputStream(log)) {
        in.skipNBytes(Math.max(0, Files.size(log) - MAX_OUTPUT));
        return read(new String(in.readAllBytes(), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run JPF: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Answer(End.NO_ANSWER, "interrupted", 0);
    }
  }

  private List<String> command(String className, List<String> arguments) throws IOException {
    Path site = scratch.resolve("site.properties");
    Properties entries = new Properties();
    entries.setProperty("jpf-core", home.folder().toString());
    entries.setProperty("extensions", "${jpf-core}");
    try (OutputStream out = Files.newOutputStream(site)) {
      entries.store(out, null);
    }
    Stream<Path> own =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(Path::of);
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-ea",
                "-XX:+UseParallelGC",
                "-XX:-UsePerfData",
                "-Xmx" + Math.max(256, Runtime.getRuntime().maxMemory() >> 21) + "m",
                "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                "-cp",
                joined(
                    Stream.concat(Stream.of(scratch.resolve("mends")), home.jars().stream()),
                    File.pathSeparator),
                "gov.nasa.jpf.JPF",
                "+site=" + site,
                "+classpath=" + joined(Stream.concat(classPath.stream(), own), ","),
                "+listener=" + listener,
                "+cg.enumerate_random=true",
                "+vm.tree_output=false",
                "+report.console.property_violation=error",
                "+report.console.finished=result,statistics",
                className));
    command.addAll(arguments);
    return command;
  }

  private static String joined(Stream<Path> paths, String separator) {
    return paths.map(path -> path.toAbsolutePath().toString()).collect(joining(separator));
  }

  /** Takes what JPF has printed. */
  static Answer read(String output) {
    long states =
        STATES
            .matcher(output)
            .results()
            .mapToLong(found -> Long.parseLong(found.group(1)))
            .max()
            .orElse(0);
    Matcher error = ERROR.matcher(output);
    if (error.find()) {
      String words = brief(error.group(1).replaceAll("gov\\.nasa\\.jpf\\.\\w+\\.", ""));
      return new Answer(
          GAP.matcher(error.group(1)).find() ? End.NO_ANSWER : End.FAULT, words, states);
    }
    boolean whole = output.contains("no errors detected") && !output.contains("search constraint");
    if (whole && states > 0) {
      return new Answer(End.NO_FAULT, "", states);
    }
    String last =
        output
            .lines()
            .filter(line -> line.matches(".*(SEVERE|Exception|Error|search constraint).*"))
            .findFirst()
            .orElse("it ended with no result");
    return new Answer(End.NO_ANSWER, brief(last), states);
  }

  private static String brief(String text) {
    String line =
        text.lines()
            .filter(each -> !each.matches("\\s+at .*"))
            .collect(joining(" "))
            .replaceAll("\\s+", " ")
            .strip();
    return line.length() > MAX_WORDS ? line.substring(0, MAX_WORDS) + "..." : line;
  }
}
