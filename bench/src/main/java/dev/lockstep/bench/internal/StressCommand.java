package dev.lockstep.bench.internal;

import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "jcstress",
    description =
        "Test the locks' exclusion and visibility with jcstress. Its report goes to target/jcstress.")
final class StressCommand implements Callable<Integer> {
  @Option(
      names = "--mode",
      paramLabel = "sanity|quick|default|tough|stress",
      description = "How long to run; quick if not given.")
  String mode = "quick";

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Specs.home().resolve("target/jcstress"));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "org.openjdk.jcstress.Main",
                "-m",
                mode)
            .directory(folder.toFile())
            .inheritIO()
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    return process.waitFor() == 0 ? 0 : 1;
  }
}
