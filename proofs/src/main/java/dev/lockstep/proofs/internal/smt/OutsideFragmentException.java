package dev.lockstep.proofs.internal.smt;

/** The translator does not take what it has met. The caller knows the line. */
public final class OutsideFragmentException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OutsideFragmentException(String what) {
    super(what);
  }
}
