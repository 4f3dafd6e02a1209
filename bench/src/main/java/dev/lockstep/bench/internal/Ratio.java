package dev.lockstep.bench.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a benchmark. More is better.
 *
 * @param target the least that the project promises
 * @param detail the measurements that it is the ratio of
 * @param interval null for a figure that was measured once, or that is a yes or a no
 */
public record Ratio(
    String name,
    double ratio,
    double target,
    String detail,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Interval interval) {
  /** The true ratio lies between these with a confidence of 95%. */
  public record Interval(double low, double high) {}

  public Ratio(String name, double ratio, double target, String detail) {
    this(name, ratio, target, detail, null);
  }

  public static String json(List<Ratio> ratios) {
    try {
      return new ObjectMapper()
          .writerWithDefaultPrettyPrinter()
          .writeValueAsString(Map.of("ratios", ratios));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String line() {
    return String.format(
        Locale.ROOT,
        "%-66s %6.2f%s  target %4.1f  %-6s  %s",
        name,
        ratio,
        interval == null
            ? ""
            : String.format(Locale.ROOT, " (%.2f to %.2f)", interval.low, interval.high),
        target,
        verdict(),
        detail);
  }

  /** A question mark says that the target lies within the interval. */
  private String verdict() {
    boolean unsure = interval != null && interval.low < target && target <= interval.high;
    return (ratio >= target ? "met" : "MISSED") + (unsure ? "?" : "");
  }
}
