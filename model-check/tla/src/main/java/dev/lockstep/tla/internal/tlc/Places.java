package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Libraries;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.ModuleText;
import dev.lockstep.tla.internal.ProverModules;
import dev.lockstep.tla.internal.ToolPlaces;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.SemanticNode;

/** Names places in the one spec that this copy of TLC has loaded, as the user's files have them. */
final class Places {
  private static volatile Model model = new Model(Path.of(""), "");
  private static final Map<String, ModuleText> TEXTS = new ConcurrentHashMap<>();
  private static final List<String> STAND_INS = new CopyOnWriteArrayList<>();
  private static volatile @Nullable String unreadable;

  private Places() {}

  static void areIn(Model loaded) {
    model = loaded;
    TEXTS.clear();
    STAND_INS.clear();
    unreadable = null;
  }

  static void read(String module, ModuleText text) {
    TEXTS.put(module, text);
  }

  static void stoodIn(String module) {
    STAND_INS.add(module);
  }

  /** Keeps why a module could not be read, since SANY drops the exception. */
  static void failed(SpecException why) {
    unreadable = why.getMessage();
  }

  static Optional<SpecException> unreadable() {
    return Optional.ofNullable(unreadable).map(SpecException::new);
  }

  /** Returns the text that SANY has read, if the module is a file of the user's. */
  static Optional<ModuleText> textOf(String module) {
    return Optional.ofNullable(TEXTS.get(module));
  }

  static boolean useRegisters() {
    return TEXTS.values().stream().anyMatch(ModuleText::usesRegisters);
  }

  static int line(String module, int line) {
    return textOf(module).map(text -> text.lineInFile(line)).orElse(line);
  }

  static int line(SemanticNode node) {
    return line(node.getLocation().source(), node.getLocation().beginLine());
  }

  /** Rewrites the places in a message of TLC's, and says what may be the cause. */
  static String inUserTerms(String message) {
    return ToolPlaces.inFiles(message, TEXTS)
        + ProverModules.hint(message, STAND_INS)
        + Libraries.hint(message, TEXTS.keySet().stream().map(model::fileOf).toList());
  }

  /** Returns the file's name and the line. */
  static String brief(SemanticNode node) {
    return model.fileOf(node.getLocation().source()).getFileName() + ":" + line(node);
  }

  static SpecException refusal(SemanticNode node, String why) {
    return new SpecException(
        model.fileOf(node.getLocation().source()) + ":" + line(node) + ": " + why);
  }

  static SpecException refusal(String why) {
    return new SpecException(model.module() + ": " + why);
  }
}
