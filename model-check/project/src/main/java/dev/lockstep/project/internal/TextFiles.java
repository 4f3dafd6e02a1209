package dev.lockstep.project.internal;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.SavedText;
import java.util.List;

/** Decodes the files of a project, and patches. */
public final class TextFiles {
  private TextFiles() {}

  public static List<String> lines(byte[] bytes, String name) {
    try {
      return SavedText.decode(bytes, name).lines().toList();
    } catch (SpecException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }
}
