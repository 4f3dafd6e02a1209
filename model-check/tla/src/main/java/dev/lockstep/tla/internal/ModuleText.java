package dev.lockstep.tla.internal;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A module as SANY is to read it: decoded, and with a translation of its PlusCal algorithm if the
 * file has none.
 *
 * @param algorithm the line at which an algorithm begins that the file does not translate, or 0
 * @param before how many lines come before those that were added
 * @param added how many lines the file does not have
 */
public record ModuleText(String text, int algorithm, int before, int added) {
  /**
   * Reads one of the model's modules, and never writes to its file.
   *
   * @throws dev.lockstep.tla.SpecException if it is no text, or its translation is stale
   */
  public static ModuleText of(Model model, String name) {
    Path file = model.fileOf(name);
    Optional<String> appended =
        name.equals(Model.nameOf(file)) ? Optional.empty() : AppendedModules.text(file, name);
    return PlusCal.translated(
        file, appended.orElseGet(() -> AppendedModules.first(SavedText.read(file))));
  }

  static ModuleText asItIs(String text) {
    return new ModuleText(text, 0, 0, 0);
  }

  /** Each of TLC's workers has registers of its own, so such a module needs a single one. */
  public boolean usesRegisters() {
    String code = text.contains("TLC") ? new Remarks(text).code() : "";
    return code.contains("TLCGet") || code.contains("TLCSet");
  }

  public boolean isTranslatedHere() {
    return added > 0;
  }

  /** Whether it has a behaviour of its own, beside an algorithm with no marked translation. */
  public boolean ignoresAlgorithm() {
    return algorithm > 0 && added == 0;
  }

  /** Returns the file's line for one of the text. An added line counts as the algorithm's first. */
  public int lineInFile(int line) {
    return line <= before ? line : line <= before + added ? algorithm : line - added;
  }
}
