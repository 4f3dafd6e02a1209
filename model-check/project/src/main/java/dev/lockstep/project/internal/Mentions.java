package dev.lockstep.project.internal;

import static dev.lockstep.explorer.internal.classes.ClassFiles.internalName;

import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.ClassSource;
import dev.lockstep.refinement.internal.Definition;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;

/**
 * Finds the classes that a scenario's workload names, that those name, and so on. The explorer has
 * no reflection, so it can run no other class. It serves scenarios that have one class loader.
 */
public final class Mentions {
  private static final int CONSTANT_CLASS = 7;

  private final Map<String, List<String>> known = new HashMap<>();

  /** Returns a test of an internal name: whether the scenario could run that class's own code. */
  public Predicate<String> mayRun(Definition scenario) {
    Set<String> names = of(scenario);
    scenario.standIns.keySet().forEach(name -> names.remove(internalName(name)));
    return names::contains;
  }

  /** Returns their internal names. The stand-ins are among them. */
  Set<String> of(Definition scenario) {
    return from(
        new ClassSource(scenario.program()),
        Stream.concat(Stream.of(scenario.workload), scenario.standIns.values().stream()).toList(),
        scenario.generated.keySet());
  }

  /**
   * Returns the internal names of all that some classes lead to, which go by their binary names.
   */
  public Set<String> from(ClassLoader loader, List<String> classes) {
    return from(loader, classes, Set.of());
  }

  /** A generated class file differs from one scenario to the next. */
  private Set<String> from(ClassLoader loader, List<String> classes, Set<String> generated) {
    Set<String> seen = new HashSet<>();
    Deque<String> pending =
        new ArrayDeque<>(classes.stream().map(ClassFiles::internalName).toList());
    while (!pending.isEmpty()) {
      String name = pending.remove();
      if (seen.add(name) && !name.startsWith("java/")) {
        pending.addAll(
            generated.contains(name + ".class")
                ? namedBy(loader, name)
                : known.computeIfAbsent(name, unused -> namedBy(loader, name)));
      }
    }
    return seen;
  }

  /** Returns the internal names in one class file. */
  public static List<String> namedBy(ClassLoader loader, String name) {
    try (InputStream file = loader.getResourceAsStream(name + ".class")) {
      if (file == null) {
        return List.of();
      }
      ClassReader pool = new ClassReader(file);
      char[] buffer = new char[pool.getMaxStringLength()];
      return IntStream.range(1, pool.getItemCount())
          .map(pool::getItem)
          // The second slot of a long or a double has no offset.
          .filter(offset -> offset > 0 && pool.readByte(offset - 1) == CONSTANT_CLASS)
          .mapToObj(offset -> pool.readUTF8(offset, buffer).replaceFirst("^\\[+L(.*);$", "$1"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
