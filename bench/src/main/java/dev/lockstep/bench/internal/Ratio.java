package dev.lockstep.bench.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One figure of a benchmark. More is better.
 *
 * @param target the least that the project promises
 * @param detail the measurements that it is the ratio of
 */
record Ratio(String name, double ratio, double target, String detail) {
  static String json(List<Ratio> ratios) {
    try {
      return new ObjectMapper()
          .writerWithDefaultPrettyPrinter()
          .writeValueAsString(Map.of("ratios", ratios));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  String line() {
    return String.format(
        Locale.ROOT,
        "%-66s %6.2f  target %4.1f  %-6s  %s",
        name,
        ratio,
        target,
        ratio >= target ? "met" : "MISSED",
        detail);
  }
}
