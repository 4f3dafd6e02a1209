package dev.lockstep.refinement;

import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Defined;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.refinement.internal.SpecUse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A TLA+ module, and what to check of it on bytecode. The module has the constant {@code Tasks},
 * and the definitions {@code Init} and {@code Next}. Modules that it uses lie beside it. Each
 * formula named here speaks of observed variables only, and the comment above it is its wording.
 *
 * <p>Instances are immutable: each method returns a new one.
 */
public final class Spec extends Defined<SpecUse> {
  private Spec(SpecUse use) {
    super(use);
  }

  /** Takes the module's file. */
  public static Spec of(Path module) {
    return new Spec(new SpecUse(module, Map.of(), List.of(), List.of(), Map.of(), "Next"));
  }

  /** Gives a constant a value, written as in a TLC configuration. */
  public Spec constant(String name, String value) {
    return new Spec(Definitions.of(this).withConstant(name, value));
  }

  /** Adds state predicates that must always hold, and properties of the form {@code [][A]_v}. */
  public Spec invariants(String... names) {
    return new Spec(Definitions.of(this).withInvariants(List.of(names)));
  }

  /**
   * Adds temporal properties, to check under weak fairness for each task. They may be built from
   * {@code []<>P} and {@code P ~> Q}, with {@code /\}, {@code \A} and {@code <>[][A]_v =>}.
   */
  public Spec progress(String... names) {
    return new Spec(Definitions.of(this).withProgress(List.of(names)));
  }

  /**
   * Adds actions or state predicates that some step must satisfy, given this many tasks or more.
   */
  public Spec witnesses(int tasks, String... names) {
    return new Spec(Definitions.of(this).withWitnesses(tasks, List.of(names)));
  }

  /**
   * Names the action that takes the place of {@code Next} under weak memory. There a call can act
   * on what was true before it began, which a contract may have to allow for.
   */
  public Spec weakNext(String name) {
    return new Spec(Definitions.of(this).withWeakNext(name));
  }

  /**
   * Has TLC check the module itself, with the configuration of the same name beside it. That has a
   * line {@code Tasks = {...}}, and names the properties; what this object names is for bytecode.
   *
   * @throws dev.lockstep.tla.SpecException if the module or the configuration is faulty
   */
  public Verdict checkModel(int tasks) {
    return new Verdict(SpecCheck.run(Definitions.of(this).module(), tasks, new Control()));
  }
}
