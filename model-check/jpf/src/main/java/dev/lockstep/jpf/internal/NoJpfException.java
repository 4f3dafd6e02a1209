package dev.lockstep.jpf.internal;

/** There is no JPF that the engine can use. */
public final class NoJpfException extends RuntimeException {
  private static final long serialVersionUID = 1;

  static final String GUIDE = "https://github.com/javapathfinder/jpf-core/wiki/How-to-install-JPF";

  public NoJpfException(String cause) {
    super(
        cause
            + "; --engine jpf needs jpf-core's branch java-17, built and run with JDK 17 (see "
            + GUIDE
            + ")");
  }
}
