package dev.lockstep.tla.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Packs any texts into one line for another process. Such a line is a text, so lists can nest. */
final class Words {
  private Words() {}

  static String pack(Collection<String> texts) {
    return texts.stream()
        .map(text -> URLEncoder.encode(text, UTF_8) + ";")
        .collect(Collectors.joining());
  }

  static List<String> unpack(String line) {
    String[] parts = line.split(";", -1);
    return Stream.of(parts)
        .limit(parts.length - 1L)
        .map(part -> URLDecoder.decode(part, UTF_8))
        .toList();
  }
}
