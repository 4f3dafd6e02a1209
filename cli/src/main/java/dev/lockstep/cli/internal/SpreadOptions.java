package dev.lockstep.cli.internal;

import dev.lockstep.tla.internal.Distribution;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that spread checks over processes and machines. */
final class SpreadOptions {
  private static final int MAX_WORKERS = 64;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I of N, from 1. The parts together are the whole check.")
  @Nullable String shard;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description =
          "Run TLC's safety checks in its distributed mode, with N workers on this machine.")
  @Nullable Integer workers;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Let 'lockstep worker' join from other machines. There is no authentication.")
  @Nullable String listen;

  <T> List<T> share(List<T> all) {
    if (shard == null) {
      return all;
    }
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(shard);
    int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    if (index < 1 || index > Integer.parseInt(parts.group(2))) {
      throw new BadInputException("--shard must be I/N with I from 1 to N, not " + shard);
    }
    int count = Integer.parseInt(parts.group(2));
    if (count > all.size()) {
      throw new BadInputException(
          "this check has only " + all.size() + " parts, too few for --shard " + shard);
    }
    return IntStream.range(0, all.size())
        .filter(i -> i % count == index - 1)
        .mapToObj(all::get)
        .toList();
  }

  Optional<Distribution> distribution() {
    if (workers == null && listen == null) {
      return Optional.empty();
    }
    int local = Objects.requireNonNullElse(workers, 0);
    if (local < (listen == null ? 1 : 0) || local > MAX_WORKERS) {
      throw new BadInputException("--workers must be from 1 to " + MAX_WORKERS + ", not " + local);
    }
    return Optional.of(
        new Distribution(
            local,
            listen == null
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)
                : address(listen)));
  }

  static InetSocketAddress address(String text) {
    Matcher parts = Pattern.compile("(.+):([1-9]\\d{0,4})").matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xFFFF) {
      throw new BadInputException("'" + text + "' is not of the form HOST:PORT");
    }
    InetSocketAddress address =
        new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
    if (address.isUnresolved() || address.getAddress().isAnyLocalAddress()) {
      throw new BadInputException(
          "'" + parts.group(1) + "' is not an address at which a machine can be reached");
    }
    return address;
  }
}
