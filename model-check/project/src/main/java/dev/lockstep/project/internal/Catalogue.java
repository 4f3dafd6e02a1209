package dev.lockstep.project.internal;

import dev.lockstep.refinement.Primitive;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds primitives by name, where case, hyphens and underscores do not matter. */
public record Catalogue(List<Primitive> all) {
  public Catalogue {
    Set<String> taken = new HashSet<>();
    all.stream()
        .flatMap(each -> namesOf(each).map(Catalogue::normal).distinct())
        .forEach(
            name -> {
              if (!taken.add(name)) {
                throw new BadInputException("two primitives are called '" + name + "'");
              }
            });
  }

  private static Stream<String> namesOf(Primitive primitive) {
    return Stream.concat(Stream.of(primitive.name()), primitive.aliases().stream());
  }

  /** Returns each named primitive once, or all of them if none is named. */
  public List<Primitive> select(List<String> names) {
    return names.isEmpty() ? all : names.stream().map(this::named).distinct().toList();
  }

  public Primitive named(String name) {
    String wanted = normal(name);
    Primitive nearest =
        Collections.min(all, Comparator.comparingDouble(each -> unlikeness(each, wanted)));
    if (unlikeness(nearest, wanted) > 0) {
      throw new BadInputException(
          "no primitive is called '" + name + "'; the nearest is '" + nearest.name() + "'");
    }
    return nearest;
  }

  public static String normal(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
  }

  private static double unlikeness(Primitive primitive, String wanted) {
    return namesOf(primitive)
        .mapToDouble(name -> unlikeness(normal(name), wanted))
        .min()
        .orElseThrow();
  }

  /** Levenshtein's distance as a share of the longer name, so that short names are not favoured. */
  private static double unlikeness(String first, String second) {
    int[] row = IntStream.rangeClosed(0, second.length()).toArray();
    for (int i = 1; i <= first.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= second.length(); j++) {
        int replaced = diagonal + (first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return (double) row[second.length()] / Math.max(first.length(), second.length());
  }
}
