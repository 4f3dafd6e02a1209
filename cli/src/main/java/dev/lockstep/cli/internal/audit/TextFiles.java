package dev.lockstep.cli.internal.audit;

import dev.lockstep.cli.internal.BadInputException;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.SavedText;
import java.util.List;

/** Decodes the files of a change. */
final class TextFiles {
  private TextFiles() {}

  static List<String> lines(byte[] bytes, String name) {
    try {
      return SavedText.decode(bytes, name).lines().toList();
    } catch (SpecException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }
}
