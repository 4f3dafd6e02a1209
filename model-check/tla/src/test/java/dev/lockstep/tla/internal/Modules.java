package dev.lockstep.tla.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Writes small modules for tests. */
final class Modules {
  private Modules() {}

  static Path write(Path folder, String body) throws IOException {
    return Files.writeString(
        folder.resolve("M.tla"),
        "---- MODULE M ----\nEXTENDS Naturals, Sequences, TLC\nCONSTANT Tasks\n"
            + body
            + "\n====\n");
  }

  static Evaluator load(Path folder, String body) throws IOException {
    return Evaluator.load(Model.of(write(folder, body), 2, Map.of()));
  }
}
