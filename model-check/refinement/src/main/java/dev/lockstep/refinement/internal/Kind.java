package dev.lockstep.refinement.internal;

/** The kinds of check. In lower case, they are the values of {@code kind} in JSON results. */
public enum Kind {
  /** A safety property of the algorithm spec, checked by TLC or evaluated on the view. */
  SPEC,
  /** The bytecode refines the algorithm spec. */
  REFINEMENT,
  /** What a caller of the bytecode may rely on. */
  CONTRACT,
  LIVENESS,
  /** Something that has to be reached. */
  WITNESS,
  /** A theorem about the algorithm spec for any number of tasks, or a part of its proof. */
  PROOF
}
