package dev.lockstep.agent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import samples.selftest.Selftest;

/** The page's account of Linux's selftest is what its cases come to. */
class SelftestTest {
  @TempDir Path scratch;

  @Test
  void allButTheDocumentedCasesAgree() throws Exception {
    List<String> lines = Run.of(scratch, "", Selftest.class).lines().lines().toList();
    Map<String, Long> counts =
        lines.stream()
            .collect(
                Collectors.groupingBy(line -> line.replaceFirst(":.*", ""), Collectors.counting()));

    assertThat(lines).hasSize(394);
    assertThat(lines)
        .filteredOn(line -> line.startsWith("differs"))
        .map(line -> line.substring("differs: ".length()))
        .containsExactlyInAnyOrder(
            "RA RA",
            "begin, slow a",
            "begin, done, done, close",
            "begin, done, close, close",
            "older b, begin, join a, join b, unlock a, join c",
            "older b, begin, join a, join b, unlock a, slow c",
            "another lock between two under one nest lock");
    assertThat(Files.readString(Path.of(System.getProperty("lockstep.home"), "docs/lockdep.md")))
        .contains(
            "%d agree, %d differ and %d do not apply"
                .formatted(
                    counts.get("agrees") + counts.get("refused"),
                    counts.get("differs"),
                    counts.get("does not apply")),
            "In %d that agree".formatted(counts.get("refused")));
  }
}
