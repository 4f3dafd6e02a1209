package dev.lockstep.bench.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Confines a process, with its compiler and its garbage collector, to some of the cores. */
final class Cores {
  private static final String ALLOWED = "Cpus_allowed_list:";

  private Cores() {}

  /** Returns the command to put before the process's own. It needs Linux. */
  static List<String> confinedTo(int count) throws IOException {
    Path status = Path.of("/proc/self/status");
    List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
    String list =
        lines.stream()
            .filter(line -> line.startsWith(ALLOWED))
            .findFirst()
            .orElseThrow(
                () -> new IllegalStateException("the part 'cores' needs Linux and taskset"));
    return List.of("taskset", "-c", first(count, list.substring(ALLOWED.length()).strip()));
  }

  /** Takes a list such as {@code 0-3,8}. */
  static String first(int count, String list) {
    List<String> cores =
        Stream.of(list.split(",", -1))
            .map(range -> range.split("-", -1))
            .flatMap(
                ends ->
                    IntStream.rangeClosed(
                            Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                        .mapToObj(String::valueOf))
            .limit(count)
            .toList();
    if (cores.size() < count) {
      throw new IllegalStateException("the part 'cores' needs " + count + " cores");
    }
    return String.join(",", cores);
  }
}
