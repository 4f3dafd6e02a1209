package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Model;
import java.nio.file.Path;
import tla2sany.semantic.SemanticNode;

/** Names places in the one spec that this copy of TLC has loaded. */
final class Places {
  private static volatile Model model = new Model(Path.of(""), "");

  private Places() {}

  static void areIn(Model loaded) {
    model = loaded;
  }

  /** Returns the file's name and the line. */
  static String brief(SemanticNode node) {
    return node.getLocation().source() + ".tla:" + node.getLocation().beginLine();
  }

  static SpecException refusal(SemanticNode node, String why) {
    return new SpecException(
        model.fileOf(node.getLocation().source())
            + ":"
            + node.getLocation().beginLine()
            + ": "
            + why);
  }

  static SpecException refusal(String why) {
    return new SpecException(model.module() + ": " + why);
  }
}
