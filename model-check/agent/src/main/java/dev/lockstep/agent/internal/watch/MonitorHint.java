package dev.lockstep.agent.internal.watch;

/** What a synchronized block's code shows of its object, for one whose creation was not seen. */
public enum MonitorHint {
  /** It is in a static field, or in one to which the class gives a new object. */
  OWN_FIELD,
  /** It is in some other field. */
  FIELD,
  /** Nothing; the text is the packed {@link Place} of the block. */
  PLACE,
  /** Nothing, and the place would be the same for all the JDK's callers. */
  IN_JDK;

  /** Returns one constant for the class file. */
  public String with(String text) {
    return name() + " " + text;
  }

  static MonitorHint of(String hint) {
    return valueOf(hint.substring(0, hint.indexOf(' ')));
  }

  static String textOf(String hint) {
    return hint.substring(hint.indexOf(' ') + 1);
  }
}
