package dev.lockstep.tla.internal;

import java.util.List;
import java.util.Optional;

/** The PlusCal translator, in a copy of the TLA+ tools, for one module. */
public interface Translator {
  /**
   * Returns the module's lines with a new translation.
   *
   * @param labels whether to add the labels that the algorithm lacks
   * @throws dev.lockstep.tla.SpecException if the algorithm is faulty
   */
  List<String> translate(List<String> lines, boolean labels);

  /**
   * Names something that two translations define differently, if there is any. What differs only
   * between versions of the translator does not count.
   */
  Optional<String> difference(String written, String fresh);
}
