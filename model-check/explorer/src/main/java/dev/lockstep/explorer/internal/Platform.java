package dev.lockstep.explorer.internal;

/**
 * The answers of the JVM that a program cannot choose. No search can try them all, so a program
 * that asks is checked on each of these, which lie far apart.
 */
public enum Platform {
  /** Small ids in the order of the tasks, and a processor for each task. */
  USUAL(""),
  /** Ids that agree modulo all likely sizes of a table, and one hash code, name and processor. */
  CROWDED("-crowded"),
  /** Ids and hash codes that fall from task to task, and more processors than tasks. */
  LARGE("-large");

  /** What the name of a scenario ends in, on this platform. */
  public final String suffix;

  Platform(String suffix) {
    this.suffix = suffix;
  }
}
