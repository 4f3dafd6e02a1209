package dev.lockstep.agent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import samples.Programs;

/** One program, whose waits are known, in each form of the statistics. */
class StatisticsTest {
  private static final long HELD_NANOS = 30_000_000;

  @TempDir static Path scratch;
  private static JsonNode json;

  @BeforeAll
  static void run() throws Exception {
    List<String> recording =
        List.of(
            "-XX:StartFlightRecording=filename=" + scratch.resolve("run.jfr"),
            "-Xlog:jfr+startup=off");
    String out =
        Run.of(scratch, "out=" + scratch.resolve("files"), recording, Programs.class, "counted")
            .lines();
    json = new ObjectMapper().readTree(out.substring(out.indexOf('{')));
  }

  private static String file(String name) throws IOException {
    try (Stream<Path> files = Files.list(scratch.resolve("files"))) {
      return Files.readString(
          files
              .filter(each -> each.getFileName().toString().replaceAll("-\\d+", "").equals(name))
              .findFirst()
              .orElseThrow());
    }
  }

  private static JsonNode named(String name) {
    return json.get("classes")
        .valueStream()
        .filter(each -> each.get("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void readersAndWritersAreCountedApartAndOnlyWhileItIsOn() {
    JsonNode lock = named(Programs.HOSTILE);

    assertThat(
            Stream.of(
                    "/writers/acquisitions",
                    "/writers/contentions",
                    "/readers/acquisitions",
                    "/readers/contentions")
                .map(path -> lock.at(path).asInt()))
        .containsExactly(1, 0, 2, 1);
    assertThat(lock.at("/writers/holdNanos/least").asLong()).isGreaterThan(HELD_NANOS);
    assertThat(lock.at("/readers/waitNanos/total").asLong()).isGreaterThan(HELD_NANOS);
    JsonNode holds = lock.at("/readers/holdNanos");
    assertThat(holds.get("least").asLong() + holds.get("most").asLong())
        .isEqualTo(holds.get("total").asLong());
    assertThat(holds.get("mean").asLong()).isEqualTo(holds.get("total").asLong() / 2);
    assertThat(lock.at("/places/0/place").asText()).startsWith("samples.Cases.nest(");
  }

  @Test
  void aSynchronizedMethodsWaitIsSeen() {
    JsonNode gate = named("Programs$Gate");

    assertThat(gate.at("/writers/contentions").asInt()).isEqualTo(1);
    assertThat(gate.at("/writers/waitNanos/most").asLong()).isGreaterThan(HELD_NANOS);
    assertThat(gate.at("/places/0/place").asText())
        .startsWith("samples.Programs$Gate.pass(Programs.java:");
  }

  @Test
  void theFilesHaveTheSameFigures() throws IOException {
    assertThat(new ObjectMapper().readTree(file("lockstat.json"))).isEqualTo(json);
    assertThat(file("lockstat.txt"))
        .containsPattern("co-R +1( +[\\d.]+){4} +2 ")
        .contains("1  at samples.Cases.nest(");
    assertThat(file("lockdep.txt")).contains("is not held", "reports 1");
  }

  @Test
  void onThePageANameStaysText() throws IOException {
    assertThat(file("lockstat.html"))
        .contains("&lt;/td&gt;&lt;script&gt;", "width:100.0%")
        .doesNotContain("<script");
  }

  @Test
  void flightRecorderGetsEachKindOfEvent() throws IOException {
    Map<String, List<RecordedEvent>> events =
        RecordingFile.readAllEvents(scratch.resolve("run.jfr")).stream()
            .collect(Collectors.groupingBy(each -> each.getEventType().getName()));

    assertThat(events.get("dev.lockstep.LockContention"))
        .hasSize(2)
        .allMatch(each -> each.getDuration("waited").toNanos() > HELD_NANOS);
    assertThat(events.get("dev.lockstep.LockStatistics"))
        .anyMatch(
            each ->
                each.getString("lockClass").equals(Programs.HOSTILE)
                    && each.getBoolean("readers")
                    && each.getLong("acquisitions") == 2);
    assertThat(events.get("dev.lockstep.LockdepReport"))
        .map(each -> each.getString("kind"))
        .containsExactly("misuse");
  }
}
