package dev.lockstep.cli.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that every command takes. */
final class SharedOptions {
  enum Format {
    TEXT,
    JSON
  }

  @Option(names = "--format", paramLabel = "text|json", description = "The form of the results.")
  Format format = Format.TEXT;

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description =
          "Also write report.html, result.json, junit.xml, and a trace file for each counterexample, into DIR.")
  @Nullable Path report;

  @Option(
      names = "--timeout",
      paramLabel = "90s|5m",
      converter = TimeoutConverter.class,
      showDefaultValue = Visibility.NEVER,
      description = "Stop after this long; what is not decided by then is inconclusive.")
  Duration timeout = Duration.ofSeconds(Long.MAX_VALUE);

  static final class TimeoutConverter implements ITypeConverter<Duration> {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)(ms|s|m|h|)");

    @Override
    public Duration convert(String text) {
      Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
      if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
        throw new TypeConversionException(
            "'" + text + "' is not a time above zero, such as 90s, 5m or 2h");
      }
      long unit =
          switch (parts.group(2)) {
            case "ms" -> 1;
            case "m" -> 60_000;
            case "h" -> 3_600_000;
            default -> 1000;
          };
      return Duration.ofNanos(Math.round(Double.parseDouble(parts.group(1)) * unit * 1e6));
    }
  }
}
