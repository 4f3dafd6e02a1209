package dev.lockstep.explorer.internal.classes;

import java.util.Set;

/**
 * Says which fields a user's waiver names: {@code hits}, {@code Cache.hits}, {@code int[]} for the
 * elements of such arrays, or {@code *} for all.
 */
final class RacyFields {
  private RacyFields() {}

  static boolean include(Set<String> waivers, VmField field) {
    if (waivers.isEmpty() || field.isFinal() || field.isLifetime() || field.unwatched) {
      return false;
    }
    String owner = field.owner.binaryName().replace('$', '.');
    String name =
        "." + (field.owner.component != null ? owner : owner + "." + field.name.replace('$', '.'));
    return waivers.stream()
        .anyMatch(waiver -> waiver.equals("*") || name.endsWith("." + waiver.replace('$', '.')));
  }
}
