package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The lists in {@code released/} were taken from the release f78c5d4. A later release adds lines to
 * them, and never takes one out.
 */
class ReleasedApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  /** A class as it might have been released. */
  public interface Before {
    int LIMIT = 1;

    void kept();

    default void removed() {}

    default void retyped(int count) {}
  }

  /** The same after a careless change. */
  public interface After {
    int LIMIT = 2;

    void kept();

    default void retyped(long count) {}

    void added();
  }

  private static Ran lockstep(String words) {
    return Ran.inProcess(Primitives.all(), false, (Object[]) words.split(" ", -1));
  }

  @Test
  void everyPublicClassAndMemberIsStillThere() throws Exception {
    List<String> released = Files.readAllLines(RELEASED.resolve("classes.txt"));
    Set<String> today = new TreeSet<>();
    for (String name : released.stream().map(line -> line.split(" ", 2)[0]).distinct().toList()) {
      today.addAll(ApiLines.of(Class.forName(name)));
    }

    assertThat(released).isNotEmpty().isSubsetOf(today);
  }

  @Test
  void eachKindOfBreakLosesALine() {
    List<String> after =
        ApiLines.of(After.class).stream().map(line -> line.split(" ", 2)[1]).toList();

    assertThat(ApiLines.of(Before.class).stream().map(line -> line.split(" ", 2)[1]))
        .filteredOn(line -> !after.contains(line))
        .containsExactlyInAnyOrder(
            "can be extended with [kept]",
            "static int LIMIT = 1",
            "void removed()",
            "void retyped(int)");
  }

  /** Each line of such a list is indented below the command that it belongs to. */
  private static Stream<Arguments> byCommand(String file) throws IOException {
    return Stream.of(Files.readString(RELEASED.resolve(file)).split("\n(?=\\S)", -1))
        .map(part -> part.lines().map(String::strip).toList())
        .map(lines -> Arguments.of(lines.get(0), lines.subList(1, lines.size())));
  }

  static Stream<Arguments> flags() throws IOException {
    return byCommand("flags.txt");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("flags")
  void everyCommandStillTakesItsFlags(String command, List<String> flags) {
    assertThat(Flags.of(command)).containsAll(flags);
  }

  static Stream<Arguments> fields() throws IOException {
    return byCommand("json.txt");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fields")
  void everyJsonFieldIsStillWrittenWithItsTypeAndExitCode(String command, List<String> fields)
      throws IOException {
    Ran ran = lockstep(command + " --format json");

    assertThat(Stream.concat(Stream.of("exit " + ran.code()), ApiLines.of(ran.json(), "")))
        .as(ran.err())
        .containsAll(fields);
  }
}
