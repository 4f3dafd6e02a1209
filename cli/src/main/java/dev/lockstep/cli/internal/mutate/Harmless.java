package dev.lockstep.cli.internal.mutate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The mutants that were read and found to do no harm.
 *
 * @param reasons by {@link Mutant#name}
 */
public record Harmless(Map<String, String> reasons) {
  /** Returns those of the library. */
  public static Harmless recorded() {
    try (InputStream in = Harmless.class.getResourceAsStream("harmless.txt")) {
      return parse(new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).lines().toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A reason is a line, and the indented lines below it name its mutants. */
  static Harmless parse(List<String> lines) {
    Map<String, String> reasons = new HashMap<>();
    String reason = null;
    for (String line : lines) {
      if (line.isBlank() || line.startsWith("#")) {
        reason = null;
      } else if (!Character.isWhitespace(line.charAt(0))) {
        reason = line.strip();
      } else if (reason == null || reasons.put(line.strip(), reason) != null) {
        throw new IllegalArgumentException("'" + line.strip() + "' needs exactly one reason");
      }
    }
    return new Harmless(reasons);
  }

  public Optional<String> reasonFor(Mutant mutant) {
    return Optional.ofNullable(reasons.get(mutant.name()));
  }
}
