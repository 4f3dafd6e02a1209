package dev.lockstep.audit.internal.mutate;

import dev.lockstep.refinement.internal.Definition;
import java.util.List;

/**
 * Some code's mutants, and the scenarios that ought to catch them.
 *
 * @param notMutated the source files with code that it uses, and that no scenario can run
 */
public record Target(
    String name,
    Mutator mutator,
    List<Mutant> mutants,
    List<Definition> scenarios,
    List<String> notMutated) {}
