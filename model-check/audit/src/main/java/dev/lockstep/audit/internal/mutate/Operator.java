package dev.lockstep.audit.internal.mutate;

/** The kinds of fault. */
public enum Operator {
  DROP_STORE,
  DROP_CALL,
  FLIP_TEST,
  CHANGE_CONSTANT,
  WEAKEN_MODE
}
