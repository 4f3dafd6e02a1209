package dev.lockstep.audit.internal;

import dev.lockstep.project.internal.change.Change;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says how a change alters the checks themselves. The verdict is that of the altered checks. */
final class Notices {
  private static final int MAX_NAMED = 6;

  /**
   * Some of the changed files, by what they are.
   *
   * @param unread those that no check reads
   * @param foreign specs that checks read, and that lie outside the project
   */
  record Roles(
      List<String> contracts,
      List<String> proofs,
      List<String> checks,
      List<String> unread,
      List<String> foreign) {}

  private Notices() {}

  /**
   * Takes what the scenarios check, as from {@link #properties}, before the change and after it.
   */
  static List<String> of(
      Change change, Roles roles, Map<String, String> before, Map<String, String> after) {
    List<String> notices = new ArrayList<>();
    List<String> specs =
        change.files().stream()
            .filter(
                file ->
                    SpecText.isSpec(file)
                        && !roles.proofs().contains(file)
                        && !roles.unread().contains(file))
            .toList();
    roles.contracts().forEach(file -> notices.add("The change edits the contract " + file + "."));
    Set<String> removed = new TreeSet<>(before.keySet());
    removed.removeAll(after.keySet());
    Set<String> redefined = new TreeSet<>();
    for (String folder : specs.stream().map(Impact::folderOf).distinct().toList()) {
      SpecText old = new SpecText(change.before(), folder);
      SpecText now = new SpecText(change.after(), folder);
      old.configured.keySet().stream()
          .filter(each -> !now.configured.containsKey(each))
          .forEach(removed::add);
      Stream.concat(old.configured.values().stream(), before.values().stream())
          .distinct()
          .filter(old::defines)
          .forEach(
              name -> {
                if (!now.defines(name)) {
                  removed.add(name + " from " + folder);
                } else if (!old.meaningOf(name).equals(now.meaningOf(name))) {
                  redefined.add(name + " in " + folder);
                }
              });
    }
    removed.forEach(each -> notices.add("The change removes the property " + each + "."));
    add(notices, "The change redefines %s.", redefined);
    add(
        notices,
        "The change edits the TLC configuration %s.",
        specs.stream().filter(file -> file.endsWith(".cfg")).toList());
    add(notices, "The change edits the invariants or theorems in %s.", roles.proofs());
    add(notices, "The change edits the scenarios or views in %s.", roles.checks());
    add(notices, "Not audited, since no check reads it: %s.", roles.unread());
    add(notices, "Taken as it is now, since it lies outside the project: %s.", roles.foreign());
    return notices;
  }

  private static void add(List<String> notices, String sentence, Collection<String> names) {
    if (!names.isEmpty()) {
      notices.add(
          sentence.formatted(
              names.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                  + (names.size() > MAX_NAMED
                      ? ", and " + (names.size() - MAX_NAMED) + " more"
                      : "")));
    }
  }

  /**
   * Returns what the scenarios check, each as in {@code Exclusion from osq's misuse}, with its
   * name.
   */
  static Map<String, String> properties(List<Primitive> primitives) {
    Map<String, String> properties = new HashMap<>();
    for (Primitive primitive : primitives) {
      for (Scenario scenario :
          Stream.of(
                  primitive.scenarios(Profile.DEEP.tasks),
                  primitive.extraScenarios(Profile.DEEP.tasks),
                  primitive.weakScenarios(primitive.weakTasks(Profile.DEEP)))
              .flatMap(List::stream)
              .toList()) {
        Definition definition = Definitions.of(scenario);
        String place =
            primitive.name()
                + "'s "
                + (definition.semantics.isWeak() ? "weak " : "")
                + "scenario "
                + definition.name;
        definition.propertyNames().forEach(name -> properties.put(name + " from " + place, name));
      }
    }
    return properties;
  }
}
