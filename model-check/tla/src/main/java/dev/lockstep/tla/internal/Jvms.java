package dev.lockstep.tla.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Makes the command lines of TLC's processes. */
public final class Jvms {
  /** TLC's evaluator is a few huge recursive methods, which take long to compile when inlined. */
  private static final List<String> TUNING =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:FreqInlineSize=120",
          "-XX:InlineSmallCode=800",
          "-XX:MaxInlineLevel=7",
          "-XX:LoopOptsCount=5",
          "-XX:Tier4InvocationThreshold=15000",
          "-XX:Tier4MinInvocationThreshold=2000",
          "-XX:Tier4CompileThreshold=40000",
          "-XX:MetaspaceSize=256m");

  /** Left to itself the nursery grows to gigabytes, and each new page of it is a page fault. */
  private static final int NURSERY_MEBIBYTES = 128;

  private Jvms() {}

  /**
   * Takes the name of a class in the package {@code tlc}. The process writes only to {@code
   * scratch}.
   */
  public static ProcessBuilder command(String main, Path scratch, List<String> arguments) {
    List<String> rest = new ArrayList<>(List.of(IsolatingLoader.class.getName(), main));
    rest.addAll(arguments);
    return command(
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList(),
        scratch,
        rest);
  }

  /** Takes any class path. The arguments are the JVM's, and so have the main class among them. */
  public static ProcessBuilder command(List<Path> classes, Path scratch, List<String> arguments) {
    String classPath =
        classes.stream()
            .map(entry -> entry.toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    long mebibytes = Math.max(64, Runtime.getRuntime().maxMemory() >> 21);
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-XX:-UsePerfData",
                "-Xmx" + mebibytes + "m",
                "-Xss" + DeepStack.MEBIBYTES + "m",
                "-Djava.io.tmpdir=" + scratch,
                // TLC reports usage statistics if a file in the home folder says so.
                "-Duser.home=" + scratch));
    command.addAll(TUNING);
    if (mebibytes >= 8 * NURSERY_MEBIBYTES) {
      command.add("-Xmn" + NURSERY_MEBIBYTES + "m");
    }
    command.addAll(List.of("-cp", classPath));
    command.addAll(arguments);
    return new ProcessBuilder(command).directory(scratch.toFile()).redirectErrorStream(true);
  }
}
