package dev.lockstep.report.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Weakening;
import dev.lockstep.explorer.internal.vm.Mode;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Moves;
import dev.lockstep.refinement.internal.Bounds;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Fold;
import dev.lockstep.refinement.internal.Trace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A saved counterexample. The field names are API, and in the file tasks and steps count from one.
 *
 * @param subject the scenario or the model that it belongs to
 * @param threads how many of the tasks are for threads that the code starts
 * @param weakening the ordering that {@code lockstep barriers} had weakened
 */
public record TraceFile(
    String primitive,
    String subject,
    String engine,
    int tasks,
    int threads,
    MemoryModel memory,
    @Nullable Weakening weakening,
    Trace trace) {
  private static final long MAX_BYTES = 16 << 20;

  public static Optional<TraceFile> of(String primitive, Finding finding) {
    Bounds bounds = finding.bounds();
    return Optional.ofNullable(finding.trace())
        .map(
            trace ->
                new TraceFile(
                    primitive,
                    bounds.subject(),
                    bounds.engine(),
                    bounds.tasks(),
                    bounds.semantics().surroundings().threads().spare(),
                    bounds.semantics().memory(),
                    bounds.semantics().weakening(),
                    trace));
  }

  String fileName() {
    List<String> parts = new ArrayList<>(List.of(primitive, subject, trace.property()));
    if (weakening != null) {
      parts.add(weakening.name());
    } else if (memory == MemoryModel.WEAK) {
      parts.add(Json.word(memory));
    }
    return String.join("-", parts).replaceAll("[^\\w-]", "_") + ".trace.json";
  }

  JsonNode toJson() {
    ObjectNode json =
        Json.document()
            .put("primitive", primitive)
            .put("subject", subject)
            .put("engine", engine)
            .put("memory", Json.word(memory))
            .put("tasks", tasks)
            .put("property", trace.property())
            .put("words", trace.words())
            .put("stateHeading", trace.stateHeading())
            .put("initialState", trace.initialState());
    if (threads > 0) {
      json.put("threads", threads);
    }
    if (weakening != null) {
      json.putObject("weakening")
          .put("class", weakening.type())
          .put("method", weakening.method())
          .put("instruction", weakening.index())
          .put("mode", Json.word(weakening.mode()));
    }
    ArrayNode steps = json.putArray("steps");
    for (Trace.Step step : trace.steps()) {
      ArrayNode lines =
          steps
              .addObject()
              .put("task", step.task() + 1)
              .put("alternative", step.alternative())
              .put("state", step.state())
              .put("action", step.action())
              .putArray("lines");
      step.lines()
          .forEach(
              line ->
                  lines
                      .addObject()
                      .put("source", line.source())
                      .put("call", line.call())
                      .put("text", line.text())
                      .put("key", line.key())
                      .put("plain", line.plain()));
    }
    ArrayNode folds = json.putArray("folds");
    Fold.in(trace)
        .forEach(
            fold ->
                folds
                    .addObject()
                    .put("first", fold.start() + 1)
                    .put("last", fold.end())
                    .put("words", fold.words()));
    if (trace.loopStart() >= 0) {
      json.put("loopStart", trace.loopStart() + 1);
    }
    trace.ending().forEach(json.putArray("ending")::add);
    return json;
  }

  /** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
  public static TraceFile read(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new BadInputException(
          file + (Files.exists(file) ? " is a folder, not a trace file" : ": no such file"));
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes((int) MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException("it is larger than " + (MAX_BYTES >> 20) + " MiB");
      }
      return parse(Json.MAPPER.readTree(bytes));
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file
              + " is not a trace: it is not valid JSON"
              + (e.getLocation() == null ? "" : ", at line " + e.getLocation().getLineNr()));
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e.getMessage());
    } catch (BadInputException e) {
      throw new BadInputException(
          file + " is not a trace that this version can replay: " + e.getMessage());
    }
  }

  private static TraceFile parse(JsonNode json) {
    if (json.has("checks")) {
      throw new BadInputException(
          "it holds results; the traces are the *.trace.json files beside it");
    }
    number(json, "format", Json.FORMAT, Json.FORMAT);
    if (json.path("engine").asText().equals(Bounds.PROVER)) {
      throw new BadInputException(
          "it is a step on which a proof fails, not a run; use lockstep prove");
    }
    MemoryModel memory = oneOf(json, "memory", MemoryModel.values());
    // A spec need not have tasks. Its steps are then in columns of the trace's own.
    int least = json.path("engine").asText().equals("tlc") ? 0 : 1;
    int tasks = number(json, "tasks", least, Program.MAX_TASKS);
    int columns = tasks == 0 ? Program.MAX_TASKS : tasks;
    List<Trace.Step> steps = each(json, "steps", step -> parseStep(step, columns));
    int loopStart =
        json.hasNonNull("loopStart") ? number(json, "loopStart", 1, steps.size() + 1) - 1 : -1;
    Trace trace =
        new Trace(
            text(json, "property"),
            text(json, "words"),
            text(json, "stateHeading"),
            text(json, "initialState"),
            steps,
            loopStart,
            each(json, "ending", JsonNode::asText));
    return new TraceFile(
        text(json, "primitive"),
        text(json, "subject"),
        oneOf(json, "engine", List.of("embedded", "jpf", "tlc")),
        tasks,
        json.has("threads") ? number(json, "threads", 0, tasks - 1) : 0,
        memory,
        json.hasNonNull("weakening") ? parseWeakening(json.path("weakening")) : null,
        trace);
  }

  private static Weakening parseWeakening(JsonNode json) {
    return new Weakening(
        Moves.today(text(json, "class")),
        Moves.today(text(json, "method")),
        number(json, "instruction", 0, Integer.MAX_VALUE),
        oneOf(json, "mode", new Mode[] {Mode.OPAQUE, Mode.ACQUIRE, Mode.RELEASE}));
  }

  private static Trace.Step parseStep(JsonNode step, int tasks) {
    return new Trace.Step(
        number(step, "task", 1, tasks) - 1,
        number(step, "alternative", 0, Integer.MAX_VALUE),
        each(
            step,
            "lines",
            line ->
                new Trace.Line(
                    text(line, "source"),
                    line.path("call").asText(),
                    text(line, "text"),
                    line.path("plain").asBoolean(),
                    text(line, line.has("key") ? "key" : "text"))),
        text(step, "state"),
        step.path("action").asText());
  }

  private static int number(JsonNode json, String field, int min, int max) {
    JsonNode value = json.path(field);
    if (!value.canConvertToExactIntegral()
        || !value.canConvertToInt()
        || value.asInt() < min
        || value.asInt() > max) {
      throw wrong(
          json,
          field,
          min == max ? String.valueOf(min) : "a whole number from " + min + " to " + max);
    }
    return value.asInt();
  }

  private static String text(JsonNode json, String field) {
    if (!json.path(field).isTextual()) {
      throw wrong(json, field, "a string");
    }
    return json.path(field).asText();
  }

  private static String oneOf(JsonNode json, String field, List<String> allowed) {
    if (!allowed.contains(text(json, field))) {
      throw wrong(json, field, String.join(" or ", allowed));
    }
    return text(json, field);
  }

  private static <T extends Enum<T>> T oneOf(JsonNode json, String field, T[] allowed) {
    List<String> words = Stream.of(allowed).map(Json::word).toList();
    return allowed[words.indexOf(oneOf(json, field, words))];
  }

  private static <T> List<T> each(JsonNode json, String field, Function<JsonNode, T> parser) {
    if (!json.path(field).isArray()) {
      throw wrong(json, field, "an array");
    }
    return json.path(field).valueStream().map(parser).toList();
  }

  private static BadInputException wrong(JsonNode json, String field, String wanted) {
    JsonNode value = json.path(field);
    String found =
        value.isMissingNode()
            ? "is missing"
            : value.isValueNode() ? "is " + value : "is not a plain value";
    return new BadInputException("\"" + field + "\" " + found + ", and should be " + wanted);
  }
}
