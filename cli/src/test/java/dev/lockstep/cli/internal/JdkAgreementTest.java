package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.project.internal.Javac;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each use of the JDK has the same result in the explorer as on the JVM that runs this test. */
class JdkAgreementTest {
  private static final Path SAMPLES =
      Path.of(System.getProperty("lockstep.home"), "cli/src/test/resources/programs/jdk");
  private static final List<String> CLASSES = List.of("Values", "Reflective", "Threaded");

  @TempDir static Path classes;
  private static URLClassLoader loader;

  @BeforeAll
  static void compile() throws IOException {
    Map<String, String> sources = new TreeMap<>();
    for (String name : CLASSES) {
      sources.put(name + ".java", Files.readString(SAMPLES.resolve(name + ".java")));
    }
    Javac.compile(sources, List.of("-g"), List.of(), classes);
    loader = new URLClassLoader(new URL[] {classes.toUri().toURL()});
  }

  @AfterAll
  static void close() throws IOException {
    loader.close();
  }

  static List<Enum<?>> samples() throws ClassNotFoundException {
    List<Enum<?>> all = new ArrayList<>();
    for (String name : CLASSES) {
      Stream.of(loader.loadClass(name).getEnumConstants()).forEach(each -> all.add((Enum<?>) each));
    }
    return all;
  }

  private static Ran explore(String className, String sample, String result) {
    return Ran.inProcess(
        Primitives.all(),
        false,
        "check",
        "--classpath",
        classes,
        "--program",
        className,
        "--",
        sample,
        result);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void theExplorerGetsTheRealResult(Enum<?> sample) throws ReflectiveOperationException {
    Method result = sample.getDeclaringClass().getDeclaredMethod("result");
    result.setAccessible(true);

    Ran ran =
        explore(
            sample.getDeclaringClass().getName(),
            sample.name(),
            String.valueOf(result.invoke(sample)));

    assertThat(ran.code()).as(ran.err() + ran.out()).isZero();
  }

  @Test
  void anotherResultIsNoticed() {
    Ran ran = explore("Threaded", "ADDER", "2");

    assertThat(ran.code()).isOne();
    assertThat(ran.out()).contains("java.lang.AssertionError (3)");
  }

  @ParameterizedTest
  @CsvSource({
    "Values, OUTPUT, 'asked asked ', Printing does nothing",
    "Values, OUTPUT, 'asked asked ', Loggers are switched off",
    "Values, REFERENCES, truevnull, The collector clears no weak",
    "Reflective, UNSAFE_IS_GUARDED, refused, refuses reflection or Unsafe",
    "Values, IDS, other, Random UUIDs all differ",
    "Threaded, EXCHANGER, other, An Exchanger does what",
    "Threaded, ACTIVE_COUNT, true, Thread.activeCount() is exact",
    "Threaded, FORKS, 3, A ForkJoinPool has a thread for each"
  })
  void theResultNamesEachModel(String className, String sample, String result, String words) {
    assertThat(explore(className, sample, result).out().replaceAll("\\s+", " ")).contains(words);
  }
}
