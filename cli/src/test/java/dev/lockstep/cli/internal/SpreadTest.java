package dev.lockstep.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.suite.internal.Primitives;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.tla.internal.Distribution;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --spec}, {@code --shard}, and TLC's server and workers on the loopback address. */
@Timeout(Ran.HANG_SECONDS)
class SpreadTest {
  private static final String MODULE =
      """
      ---- MODULE Ring ----
      EXTENDS Naturals
      CONSTANT Tasks
      VARIABLE x
      Init == x = 0
      Next == x' = (x + 1) % 5
      \\* Größer als 3 wird es nie: 否.
      Small == x < 4
      Rises == [][x' > x]_x
      ====
      """;

  @TempDir Path folder;

  private static Ran lockstep(Object... args) {
    return Ran.inProcess(Primitives.all(), false, args);
  }

  private Path ring(String property, UnaryOperator<String> saved, Charset charset)
      throws IOException {
    Path place = Files.createDirectories(folder.resolve("my specs"));
    Files.writeString(
        place.resolve("Ring.cfg"),
        saved.apply("\\* Größe\nINIT Init\nNEXT Next\nCONSTANT Tasks = {a, b}\n" + property + "\n"),
        charset);
    return Files.writeString(place.resolve("Ring.tla"), saved.apply(MODULE), charset);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void aSpecIsReadHoweverItIsSaved(Charset charset) throws IOException {
    Ran ran =
        lockstep(
            "check",
            "--spec",
            ring("INVARIANT Small", text -> "\uFEFF" + text.replace("\n", "\r\n"), charset));

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.out()).contains("2 tasks", "Small is violated: Größer als 3 wird es nie: 否.");
  }

  @ParameterizedTest
  @CsvSource({"x < 4, y < 4, Ring.tla:8: Unknown operator", "x = 0, x = = 0, Ring.tla:5: "})
  void sanysErrorsHaveTheirFileAndLine(String old, String changed, String message)
      throws IOException {
    lockstep("check", "--spec", ring("INVARIANT Small", text -> text.replace(old, changed), UTF_8))
        .isBadInput("my specs/" + message);
  }

  @Tag("long")
  @Test
  void twoWorkersFindTheStatesOfALocalRun() throws IOException {
    Path module = Specs.module("osq/OsqSafety");
    JsonNode local = lockstep("check", "--spec", module, "--format", "json").json();

    Ran spread = lockstep("check", "--spec", module, "--workers", 2, "--format", "json");

    assertThat(spread.code()).as(spread.out() + spread.err()).isZero();
    assertThat(spread.json().findValuesAsText("states"))
        .isEqualTo(local.findValuesAsText("states"))
        .doesNotContain("0");
  }

  /** Only the step back to the first state breaks Rises. */
  @ParameterizedTest
  @ValueSource(strings = {"INVARIANT Small", "PROPERTY Rises"})
  void workersFindAViolation(String property) throws IOException {
    Ran ran = lockstep("check", "--spec", ring(property, text -> text, UTF_8), "--workers", 1);

    assertThat(ran.code()).as(ran.out() + ran.err()).isOne();
  }

  @Test
  void aWorkerJoinsFromOutside() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    CompletableFuture<Boolean> worked =
        CompletableFuture.supplyAsync(
            () ->
                Distribution.work(
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), port), () -> {}));

    Ran ran =
        lockstep(
            "check",
            "--spec",
            Specs.module("osq/OsqSafety"),
            "--tasks",
            2,
            "--listen",
            "127.0.0.1:" + port);

    assertThat(ran.code()).as(ran.out() + ran.err()).isZero();
    assertThat(worked.get()).isTrue();
  }

  private static List<String> checks(String options) throws IOException {
    return lockstep((Object[]) ("check osq qspinlock --tasks 1 --format json" + options).split(" "))
        .json()
        .path("checks")
        .valueStream()
        .map(
            check -> Stream.of("primitive", "subject", "name").map(check::path).toList().toString())
        .toList();
  }

  @Test
  void theShardsTogetherAreTheWholeCheck() throws IOException {
    List<String> first = checks(" --shard 1/2");
    List<String> second = checks(" --shard 2/2");

    assertThat(first).isNotEmpty();
    assertThat(second).isNotEmpty();
    assertThat(Stream.concat(first.stream(), second.stream()))
        .containsExactlyInAnyOrderElementsOf(checks(""));
  }

  @ParameterizedTest
  @CsvSource({
    "--shard 0/2, --shard must be",
    "--shard 3/2, --shard must be",
    "--shard x, --shard must be",
    "--shard 1/99, too few",
    "--workers 0, --workers must be",
    "--listen 5, HOST:PORT"
  })
  void badOptionsAreRefused(String options, String cause) {
    lockstep((Object[]) ("check osq " + options).split(" ")).isBadInput(cause);
  }
}
