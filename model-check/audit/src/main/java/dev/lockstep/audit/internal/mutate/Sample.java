package dev.lockstep.audit.internal.mutate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Mutants drawn at random. Each gets a lot from a hash of the seed and its name, and the lowest
 * lots are drawn. So all have the same chance, a larger sample has all of a smaller one, and an
 * edit to one method leaves the lots of the others as they were.
 *
 * @param drawn those of one target are together, since its scenarios share their specs
 * @param population how many mutants the targets have, whether or not they match
 * @param matches unless there are none, each mutant has one of them in its name or as its position
 */
public record Sample(List<Mutant> drawn, int population, long seed, List<String> matches) {
  public static Sample draw(List<Target> targets, List<String> matches, int count, long seed) {
    List<Mutant> all =
        targets.stream().flatMap(target -> target.mutants().stream()).distinct().toList();
    Set<Mutant> drawn =
        all.stream()
            .filter(
                each -> matches.isEmpty() || matches.stream().anyMatch(text -> fits(each, text)))
            .sorted(Comparator.comparing(each -> lot(each, seed)))
            .limit(count)
            .collect(Collectors.toSet());
    return new Sample(all.stream().filter(drawn::contains).toList(), all.size(), seed, matches);
  }

  private static boolean fits(Mutant mutant, String text) {
    return mutant.name().contains(text) || mutant.position().equals(text);
  }

  private static UUID lot(Mutant mutant, long seed) {
    return UUID.nameUUIDFromBytes((seed + " " + mutant.name()).getBytes(UTF_8));
  }
}
