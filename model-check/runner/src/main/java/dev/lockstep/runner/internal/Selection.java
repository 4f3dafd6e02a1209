package dev.lockstep.runner.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Catalogue;
import dev.lockstep.refinement.internal.primitive.Jobs;
import dev.lockstep.report.internal.Reporter;
import java.util.List;

/** Picks some scenarios and models out of a check, by their names. */
record Selection(List<String> names) {
  /** A job, under the name of its primitive. */
  record Named(String primitive, Jobs.Part part) {}

  /** Returns the parts that are named, and has the result name the others. */
  List<Named> of(List<Named> parts, Reporter reporter) {
    for (String name : names) {
      if (parts.stream().noneMatch(part -> isCalled(part, name))) {
        throw new BadInputException(
            "this check has no scenario or model called '"
                + name
                + "'; it has "
                + String.join(", ", namesOf(parts)));
      }
    }
    List<Named> chosen = parts.stream().filter(this::isNamed).toList();
    reporter.limitTo(
        namesOf(chosen), namesOf(parts.stream().filter(part -> !isNamed(part)).toList()));
    return chosen;
  }

  private boolean isNamed(Named part) {
    return names.stream().anyMatch(name -> isCalled(part, name));
  }

  private static boolean isCalled(Named each, String name) {
    return Catalogue.normal(each.part().name()).equals(Catalogue.normal(name));
  }

  private static List<String> namesOf(List<Named> parts) {
    return parts.stream().map(each -> each.part().name()).distinct().toList();
  }
}
