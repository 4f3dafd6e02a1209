package dev.lockstep.agent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** What a sample did in a JVM of its own, under the agent. */
record Run(int exit, String out, String err) {
  static Run of(
      Path scratch, String options, List<String> flags, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> all = new ArrayList<>(flags);
    all.add("-javaagent:" + agentJar(scratch) + "=" + options);
    return plain(scratch, all, main, arguments);
  }

  static Run of(Path scratch, String options, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    return of(scratch, options, List.of(), main, arguments);
  }

  /** The same, with no agent. */
  static Run plain(Path scratch, List<String> flags, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    // By default the JDK's own classes are not verified, and some of them are rewritten.
    command.addAll(
        List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal", "-Xmx256m"));
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    Path out = scratch.resolve("out");
    Path err = scratch.resolve("err");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    if (!process.waitFor(3, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError("it hangs: " + Files.readString(out) + Files.readString(err));
    }
    return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** The classes come from the class path, so a manifest is enough. */
  private static Path agentJar(Path scratch) throws IOException {
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.putValue("Premain-Class", Agent.class.getName());
    main.putValue("Can-Retransform-Classes", "true");
    Path jar = scratch.resolve("agent.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }

  /** Returns its output, having checked that it ended well. */
  String lines() {
    assertThat(exit).as(out + err).isZero();
    assertThat(err).doesNotContain("cannot watch");
    return out;
  }
}
