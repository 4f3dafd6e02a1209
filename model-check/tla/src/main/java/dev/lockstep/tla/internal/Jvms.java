package dev.lockstep.tla.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Makes the command lines of TLC's processes. */
public final class Jvms {
  private Jvms() {}

  /**
   * Takes the name of a class in the package {@code tlc}. The process writes only to {@code
   * scratch}.
   */
  public static ProcessBuilder command(String main, Path scratch, List<String> arguments) {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-XX:-UsePerfData",
                "-Xmx" + Math.max(64, Runtime.getRuntime().maxMemory() >> 21) + "m",
                "-Xss" + DeepStack.MEBIBYTES + "m",
                "-Djava.io.tmpdir=" + scratch,
                // TLC reports usage statistics if a file in the home folder says so.
                "-Duser.home=" + scratch,
                "-cp",
                classPath,
                IsolatingLoader.class.getName(),
                main));
    command.addAll(arguments);
    return new ProcessBuilder(command).directory(scratch.toFile()).redirectErrorStream(true);
  }
}
