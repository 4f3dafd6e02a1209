package dev.lockstep.proofs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.translate.Encoding;
import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.proofs.internal.value.JavaValues;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.primitive.SpecFiles;
import dev.lockstep.suite.internal.Primitives;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The project's own proofs, copies of them with an edit, and small ones. */
final class Projects {
  static final Path HOME = Path.of(System.getProperty("lockstep.home"));

  private Projects() {}

  static List<Finding> prove(Path home, String name) {
    return Prover.run(proof(home, name), new Control(), (query, script) -> {});
  }

  /** Reads a primitive's proof from a folder that is laid out as Lockstep's is. */
  static Proof proof(Path home, String name) {
    Path module =
        builtIn(name)
            .flatMap(Primitive::proof)
            .map(Path::getFileName)
            .orElse(Path.of("ToyProof.tla"));
    List<Path> specs =
        builtIn(name).map(each -> SpecFiles.of(each).own()).orElse(List.of(Path.of("Toy.tla")));
    return Proof.of(
        home.resolve("proofs/" + name).resolve(module),
        specs.stream()
            .map(spec -> home.resolve("specs/" + name).resolve(spec.getFileName()))
            .toList());
  }

  static Optional<Primitive> builtIn(String name) {
    return Primitives.all().stream().filter(each -> each.name().equals(name)).findFirst();
  }

  static List<Finding> prove(Path module) {
    return Prover.run(module, new Control(), (query, script) -> {});
  }

  /** Copies a primitive's specs and proof, with one text replaced in whichever module has it. */
  static Path edited(Path copy, String name, String old, String changed) throws IOException {
    int found = 0;
    for (String folder : List.of("specs/" + name, "proofs/" + name, "proofs")) {
      try (Stream<Path> files = Files.list(HOME.resolve(folder))) {
        for (Path file : files.filter(each -> each.toString().endsWith(".tla")).toList()) {
          String text = Files.readString(file);
          found += text.split(Pattern.quote(old), -1).length - 1;
          Files.writeString(
              Files.createDirectories(copy.resolve(folder)).resolve(file.getFileName()),
              text.replace(old, changed));
        }
      }
    }
    assertThat(found).as(old).isOne();
    return copy;
  }

  /** Writes the primitive "toy". The text of each module begins on its line 3. */
  static Path toy(Path home, String spec, String proof) throws IOException {
    module(Files.createDirectories(home.resolve("specs/toy")), "Toy", spec);
    Files.writeString(
        Files.createDirectories(home.resolve("proofs/toy")).resolve("ToyProof.tla"),
        "---- MODULE ToyProof ----\nEXTENDS Toy\n" + proof + "\n====\n");
    return home;
  }

  /** Writes a module, whose text begins on its line 3. */
  static Path module(Path folder, String name, String text) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".tla"),
        "---- MODULE "
            + name
            + " ----\nEXTENDS Integers, Sequences, FiniteSets\n"
            + text
            + "\n====\n");
  }

  /** Returns the formula that some constants or variables have given values. */
  static Term are(Encoding encoding, Map<Symbol, Value> values, Map<String, Object> given) {
    JavaValues java = new JavaValues(encoding.algebra);
    return Terms.and(
        values.entrySet().stream()
            .filter(each -> given.containsKey(each.getKey().name))
            .map(each -> java.is(each.getValue(), given.get(each.getKey().name)))
            .toList());
  }

  /** Returns constants for TLC. */
  static Map<String, Object> constants(Proof proof, int tasks, int locks) {
    Set<Object> someLocks =
        IntStream.rangeClosed(1, locks)
            .mapToObj(i -> new ModelValue("lock" + i))
            .collect(Collectors.toSet());
    Map<String, Object> known =
        Map.of(
            "Tasks",
            IntStream.range(0, tasks).mapToObj(ModelValue::task).collect(Collectors.toSet()),
            "Locks",
            someLocks,
            "Minimal",
            locks > 1 ? Set.of(new ModelValue("lock2")) : Set.of(),
            "Robust",
            Set.of(new ModelValue("lock1")),
            "States",
            Set.of(1, 2),
            "Priorities",
            tasks > 2 ? Set.of(0, 1) : Set.of(0),
            "PendingLoops",
            1,
            "MaxBatch",
            2,
            "MaxDepth",
            3);
    Map<String, Object> all = new HashMap<>(known);
    all.put("Linux", Set.of());
    all.putAll(
        Map.of(
            "Initial",
            1,
            "Guarded",
            true,
            "PlainUnlock",
            true,
            "Latch",
            false,
            "Wrap",
            0,
            "FirstPassWaits",
            false));
    return proof.syntax().constants().stream()
        .collect(
            Collectors.toMap(
                constant -> constant.name,
                constant -> all.getOrDefault(constant.name, new ModelValue(constant.name))));
  }
}
