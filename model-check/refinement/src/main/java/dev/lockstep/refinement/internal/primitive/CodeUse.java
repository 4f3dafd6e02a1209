package dev.lockstep.refinement.internal.primitive;

import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Definitions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that a {@link Code} says. Classes go by their binary names.
 *
 * @param covered the classes whose every branch has to be reached
 * @param ordered those, and the others whose orderings are weakened
 * @param excused the actions and methods that need not be reached in full, each with its reason
 * @param cases enums of which some code has to use each constant
 */
public record CodeUse(
    List<String> covered,
    List<String> ordered,
    Map<String, String> excused,
    List<Class<? extends Enum<?>>> cases) {
  public static CodeUse of(Primitive primitive) {
    return Definitions.of(primitive.code());
  }

  public CodeUse withOrdered(String type) {
    return new CodeUse(
        covered, Stream.concat(Stream.of(type), ordered.stream()).toList(), excused, cases);
  }

  public CodeUse withExcuse(String part, String reason) {
    Map<String, String> more = new TreeMap<>(excused);
    more.put(part, reason);
    return new CodeUse(covered, ordered, more, cases);
  }

  public CodeUse withCases(Class<? extends Enum<?>> type) {
    List<Class<? extends Enum<?>>> more = new ArrayList<>(cases);
    more.add(type);
    return new CodeUse(covered, ordered, excused, more);
  }
}
