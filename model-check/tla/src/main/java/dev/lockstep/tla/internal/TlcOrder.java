package dev.lockstep.tla.internal;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a child process is to check.
 *
 * @param scratch the only folder that it writes to, which holds the configuration as {@code
 *     model.cfg}
 * @param shortcuts whether the search may reuse what the evaluator has worked out
 */
public record TlcOrder(
    Model model, Path scratch, Optional<Distribution> distribution, boolean shortcuts) {
  String line() {
    return Words.pack(
        List.of(
            model.module().toAbsolutePath().toString(),
            model.config(),
            Words.pack(
                model.libraries().stream().map(each -> each.toAbsolutePath().toString()).toList()),
            scratch.toAbsolutePath().toString(),
            Words.pack(distribution.map(TlcOrder::words).orElse(List.of())),
            String.valueOf(shortcuts)));
  }

  private static List<String> words(Distribution distribution) {
    return List.of(
        String.valueOf(distribution.workers()),
        distribution.address().getAddress().getHostAddress(),
        String.valueOf(distribution.address().getPort()));
  }

  public static TlcOrder read(String line) {
    List<String> parts = Words.unpack(line);
    return new TlcOrder(
        new Model(
            Path.of(parts.get(0)),
            parts.get(1),
            Words.unpack(parts.get(2)).stream().map(Path::of).toList()),
        Path.of(parts.get(3)),
        Optional.of(Words.unpack(parts.get(4)))
            .filter(server -> !server.isEmpty())
            .map(
                server ->
                    new Distribution(
                        Integer.parseInt(server.get(0)),
                        new InetSocketAddress(server.get(1), Integer.parseInt(server.get(2))))),
        Boolean.parseBoolean(parts.get(5)));
  }
}
