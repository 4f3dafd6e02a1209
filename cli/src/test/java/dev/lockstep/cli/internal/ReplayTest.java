package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.report.internal.Json;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  private static final List<Primitive> BROKEN = List.of(new Toy(Toy.Broken.class, List.of()));

  @TempDir Path folder;
  private Path trace;
  private Ran check;

  @BeforeEach
  void findTheViolation() {
    check = Ran.inProcess(BROKEN, false, "check", "--tasks", 2, "--report", folder);
    trace = folder.resolve("toy_lock-all-Exclusion.trace.json");
  }

  private Ran replayEdited(Consumer<ObjectNode> edit) throws IOException {
    ObjectNode json = (ObjectNode) Json.MAPPER.readTree(trace.toFile());
    edit.accept(json);
    return Ran.inProcess(
        BROKEN, false, "replay", Files.writeString(folder.resolve("edited.json"), json.toString()));
  }

  @Test
  void aSavedTraceShowsTheSameViolation() {
    Ran replay = Ran.inProcess(BROKEN, false, "replay", trace);
    assertThat(List.of(check.code(), replay.code())).containsOnly(1);
    String diagram =
        replay.out().substring(replay.out().indexOf("\n\n"), replay.out().indexOf("Verdict"));
    assertThat(diagram).contains("write.volatile taken = true", "Exclusion is violated");
    assertThat(check.out()).contains(diagram);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void itReplaysWithAByteOrderMarkAndWindowsLineEnds(String encoding) throws IOException {
    Files.writeString(
        trace, "\uFEFF" + Files.readString(trace).replace("\n", "\r\n"), Charset.forName(encoding));
    assertThat(Ran.inProcess(BROKEN, false, "replay", trace).code()).isOne();
  }

  @Test
  void onOtherCodeItSaysWhereItStopsFitting() {
    Ran.inProcess(List.of(new Toy(Toy.Mended.class, List.of())), false, "replay", trace)
        .isBadInput(
            "stops fitting at step 3: t1 has \"read.volatile taken = false\" in the trace, but does \"enter monitor");
  }

  @Test
  void aTraceThatFitsAndViolatesNothingIsNoPass() throws IOException {
    Ran ran =
        replayEdited(json -> ((ArrayNode) json.get("steps")).remove(json.get("steps").size() - 1));
    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.out()).contains("does not violate the property");
  }

  @Test
  void aDamagedTraceIsRefusedByField() throws IOException {
    replayEdited(json -> json.put("format", 2)).isBadInput("\"format\" is 2, and should be 1");
    replayEdited(json -> json.remove("steps")).isBadInput("\"steps\" is missing");
    replayEdited(json -> json.put("tasks", 1)).isBadInput("\"task\" is 2");
    replayEdited(json -> json.put("loopStart", 99)).isBadInput("\"loopStart\" is 99");
    replayEdited(json -> json.put("loopStart", 1)).isBadInput("its loop does not close");
    replayEdited(json -> json.put("subject", "other"))
        .isBadInput("no scenario or model called 'other'");
    replayEdited(json -> json.put("property", "Other")).isBadInput("no property Other");
    replayEdited(json -> ((ObjectNode) json.get("steps").get(0)).put("alternative", 7))
        .isBadInput("cannot take that step");
    Ran.inProcess(BROKEN, false, "replay", folder.resolve("result.json"))
        .isBadInput("it holds results");
    Ran.inProcess(BROKEN, false, "replay", Files.writeString(trace, ""))
        .isBadInput("\"format\" is missing");
  }

  @Test
  void aTraceOfASpecReplaysToo() {
    List<Primitive> toy =
        List.of(new Toy(Toy.Mended.class, List.of(Specs.model("osq/OsqLivelock"))));
    assertThat(Ran.inProcess(toy, false, "check", "--tasks", 2, "--report", folder).code()).isOne();
    Ran replay =
        Ran.inProcess(
            toy, false, "replay", folder.resolve("toy_lock-OsqLivelock-CallsReturn.trace.json"));
    assertThat(replay.code()).isOne();
    assertThat(replay.out()).contains("for ever:", "CallsReturn is violated");
  }
}
