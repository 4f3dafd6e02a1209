package dev.lockstep.runner.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.report.internal.Console;
import dev.lockstep.tla.internal.Distribution;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a check is spread over processes and machines.
 *
 * @param shard the part to run, as in {@code 1/4}
 * @param workers how many of TLC's workers run on this machine
 * @param listen where others can join, as in {@code HOST:PORT}
 */
public record Spread(@Nullable String shard, @Nullable Integer workers, @Nullable String listen) {
  public static final Spread NONE = new Spread(null, null, null);

  private static final int MAX_WORKERS = 64;

  /** Works for a check on another machine, until that has no more. */
  public static void work(String server, Console console, Consumer<Consumer<String>> stops) {
    InetSocketAddress address = address(server);
    Control control = new Control();
    stops.accept(control::stop);
    int models = 0;
    while (Distribution.work(address, () -> control.begin("working"))) {
      console.err().println("finished model " + ++models);
    }
    if (models == 0) {
      throw new BadInputException("got no work from " + server);
    }
  }

  public boolean isDistributed() {
    return distribution().isPresent();
  }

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

  private static InetSocketAddress address(String text) {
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
