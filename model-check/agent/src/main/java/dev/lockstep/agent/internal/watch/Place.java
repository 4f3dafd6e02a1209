package dev.lockstep.agent.internal.watch;

import org.jspecify.annotations.Nullable;

/**
 * What gives locks their class: a place in the code, a field, a type or a name. It has only text,
 * so it keeps no class loader alive, and code that is loaded again has the same classes.
 *
 * @param key differs for each, even on one line
 * @param shown what reports call it
 */
public record Place(String key, String shown) {
  public static Place of(String type, String within, @Nullable String file, int line) {
    String source = file == null ? type : file;
    return new Place(type + "." + within, line > 0 ? source + ":" + line : source);
  }

  /** Takes the full name of a type, or of a field if {@code isField}. */
  static Place named(String name, boolean isField) {
    int end = isField ? name.lastIndexOf('.') - 1 : name.length();
    return new Place(name, name.substring(name.lastIndexOf('.', end) + 1));
  }

  /** Returns one constant for the class file. */
  public String packed() {
    return key + "\n" + shown;
  }

  static Place unpack(String packed) {
    int gap = packed.indexOf('\n');
    return new Place(packed.substring(0, gap), packed.substring(gap + 1));
  }

  Place labelled(String label) {
    return new Place(label + "@" + key, label + "@" + shown);
  }
}
