package dev.lockstep.refinement.internal;

import dev.lockstep.refinement.Spec;
import dev.lockstep.tla.internal.Model;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * All that a {@link Spec} says.
 *
 * @param witnesses for each witness, the fewest tasks that can reach it
 * @param weakNext the next-state relation under weak memory
 */
public record SpecUse(
    Path module,
    Map<String, String> constants,
    List<String> invariants,
    List<String> progress,
    Map<String, Integer> witnesses,
    String weakNext) {
  public SpecUse withConstant(String name, String value) {
    Map<String, String> more = new TreeMap<>(constants);
    more.put(name, value);
    return new SpecUse(module, more, invariants, progress, witnesses, weakNext);
  }

  public SpecUse withInvariants(List<String> names) {
    return new SpecUse(module, constants, concat(invariants, names), progress, witnesses, weakNext);
  }

  public SpecUse withProgress(List<String> names) {
    return new SpecUse(module, constants, invariants, concat(progress, names), witnesses, weakNext);
  }

  public SpecUse withWitnesses(int tasks, List<String> names) {
    Map<String, Integer> more = new LinkedHashMap<>(witnesses);
    names.forEach(name -> more.put(name, tasks));
    return new SpecUse(module, constants, invariants, progress, more, weakNext);
  }

  public SpecUse withWeakNext(String name) {
    return new SpecUse(module, constants, invariants, progress, witnesses, name);
  }

  SpecUse moved(UnaryOperator<Path> move) {
    return new SpecUse(move.apply(module), constants, invariants, progress, witnesses, weakNext);
  }

  Model model(Definition scenario) {
    Model model = Model.of(module, scenario.tasks, constants);
    return scenario.semantics.isWeak() ? model.withNext(weakNext) : model;
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
