package dev.lockstep.agent.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** The statistics as JSON. */
public final class StatisticsJson {
  private static final int FORMAT = 1;

  private StatisticsJson() {}

  public static String of(List<Figures> all) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      json.writeArrayFieldStart("classes");
      for (Figures each : all) {
        write(json, each);
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(JsonGenerator json, Figures figures) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", figures.name());
    write(json, "writers", figures.writers());
    write(json, "readers", figures.readers());
    json.writeArrayFieldStart("places");
    for (Figures.Site site : figures.sites()) {
      json.writeStartObject();
      json.writeStringField("place", site.place());
      json.writeNumberField("contentions", site.contentions());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, String name, Figures.Side side) throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("acquisitions", side.acquisitions());
    json.writeNumberField("contentions", side.waits().count());
    write(json, "waitNanos", side.waits());
    write(json, "holdNanos", side.holds());
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, String name, Figures.Times times)
      throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("least", times.least());
    json.writeNumberField("most", times.most());
    json.writeNumberField("total", times.total());
    json.writeNumberField("mean", times.mean());
    json.writeEndObject();
  }
}
